/**
 * The SPI on any engine.
 *
 * <p>A {@link io.quadrille.kv.internal.store.Database} is shared by the handles on one store. Reads
 * go from a {@code KvSnapshot} to the {@code Version} that all snapshots of one commit share, and
 * borrow a {@code Session} from it. Writes queue at the {@code Committer}. Each, be it one quad or
 * a bulk load, is a {@code Mutation}: terms become ids, and sorted ids are merged into the tables.
 */
@NullMarked
package io.quadrille.kv.internal.store;

import org.jspecify.annotations.NullMarked;
