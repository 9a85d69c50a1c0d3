/**
 * A quad store on an embedded key-value engine.
 *
 * <p>{@link io.quadrille.kv.LmdbBackend} is the way in. Beneath it, from the top down: {@code
 * store} implements the SPI; {@code dictionary} maps terms to ids and back; {@code table} keeps
 * sorted rows of numbers in packed pages; {@code spill} sorts beyond the heap; {@code engine} is
 * all that those know of storage; and {@code lmdb} implements it.
 */
@NullMarked
package io.quadrille.kv;

import org.jspecify.annotations.NullMarked;
