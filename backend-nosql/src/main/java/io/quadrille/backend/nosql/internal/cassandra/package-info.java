/**
 * The record driver for Cassandra.
 *
 * <p>Every write but the head's carries the number of its entry as its timestamp. Cassandra keeps
 * the latest, and a deletion wins a tie, so a write that is repeated or late changes nothing for as
 * long as tombstones are kept.
 *
 * <p>A read fails when it meets 100,000 deleted rows. So rows are deleted only within buckets,
 * which never get that many, and everything else is deleted by the partition.
 */
@NullMarked
package io.quadrille.backend.nosql.internal.cassandra;

import org.jspecify.annotations.NullMarked;
