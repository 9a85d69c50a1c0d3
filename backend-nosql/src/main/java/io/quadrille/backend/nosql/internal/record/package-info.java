/**
 * The records of a store, and the driver that keeps them in a database. A driver knows nothing of
 * commits or snapshots: it reads and writes single records, many to a call.
 */
@NullMarked
package io.quadrille.backend.nosql.internal.record;

import org.jspecify.annotations.NullMarked;
