/**
 * Snapshots and both SPI levels. One pattern is read in {@code PatternPages}, a batch of probes by
 * a {@code BatchScan}, and a join by a {@code SqlJoin}. All return hashes, which {@code Terms}
 * decodes last.
 */
@NullMarked
package io.quadrille.backend.sql.internal.read;

import org.jspecify.annotations.NullMarked;
