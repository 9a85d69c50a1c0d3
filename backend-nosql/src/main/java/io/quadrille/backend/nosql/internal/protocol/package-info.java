/**
 * Atomic commits and snapshots, made of atomic writes of single records. Everything that depends on
 * the order of two calls to the driver is here. {@code Protocol} commits, {@code View} reads, and
 * {@code Compaction} reclaims; docs/nosql.md states the invariants that they keep.
 */
@NullMarked
package io.quadrille.backend.nosql.internal.protocol;

import org.jspecify.annotations.NullMarked;
