/**
 * A quad store on an embedded key-value engine.
 *
 * <p>{@link io.quadrille.kv.LmdbBackend} and {@link io.quadrille.kv.RocksDbBackend} are the ways
 * in. Beneath them, from the top down: {@code store} implements the SPI; {@code dictionary} maps
 * terms to ids and back; {@code table} keeps sorted rows of numbers in packed pages; {@code spill}
 * sorts beyond the heap; {@code engine} is all that those know of storage; {@code lmdb} and {@code
 * rocksdb} implement it; and {@code directory} guards the files of either.
 */
@NullMarked
package io.quadrille.kv;

import org.jspecify.annotations.NullMarked;
