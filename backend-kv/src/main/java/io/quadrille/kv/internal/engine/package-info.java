/**
 * What the graph logic needs of a key-value engine: ordered spaces of small entries, a seek, fixed
 * views, and atomic updates. An {@link io.quadrille.kv.internal.engine.Entry} carries a checksum,
 * so an engine need not detect damage.
 */
@NullMarked
package io.quadrille.kv.internal.engine;

import org.jspecify.annotations.NullMarked;
