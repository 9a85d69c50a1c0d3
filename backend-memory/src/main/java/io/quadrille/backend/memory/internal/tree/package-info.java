/**
 * Sorted sets of four-column {@code int} tuples, as copy-on-write B+trees. {@link
 * io.quadrille.backend.memory.internal.tree.TupleTree} is the set, {@link
 * io.quadrille.backend.memory.internal.tree.TupleForest} spreads one over many small trees, {@link
 * io.quadrille.backend.memory.internal.tree.TupleCursor} reads it in order, and {@link
 * io.quadrille.backend.memory.internal.tree.TupleList} sorts tuples for a bulk merge. Nothing here
 * knows of quads or terms.
 */
@NullMarked
package io.quadrille.backend.memory.internal.tree;

import org.jspecify.annotations.NullMarked;
