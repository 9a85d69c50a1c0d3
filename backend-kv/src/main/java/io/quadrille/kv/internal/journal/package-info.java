/**
 * A journal in front of an engine whose own commits are dear.
 *
 * <p>LMDB commits one quad by writing some 26 scattered pages and syncing twice. The {@link
 * io.quadrille.kv.internal.journal.JournaledEngine} appends the changed entries to a file and syncs
 * once. Readers see them laid over the engine's state, until an ordinary commit of the engine, a
 * <em>checkpoint</em>, takes them all in.
 *
 * <p>The engine's own file is therefore whole at every moment, and only behind. Each record names
 * the state that it is to be laid over, so a checkpoint voids the journal without writing to it.
 */
@NullMarked
package io.quadrille.kv.internal.journal;

import org.jspecify.annotations.NullMarked;
