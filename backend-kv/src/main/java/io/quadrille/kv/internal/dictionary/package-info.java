/**
 * Terms to ids and back.
 *
 * <p>Ids count up from 1 and are never reused. Each term is stored once, by id, in
 * prefix-compressed blocks. The way back is a table of short hashes and ids, whose every hit is
 * compared with the stored term. {@link io.quadrille.kv.internal.dictionary.Dictionary} reads, and
 * {@link io.quadrille.kv.internal.dictionary.DictionaryWriter} adds and removes.
 */
@NullMarked
package io.quadrille.kv.internal.dictionary;

import org.jspecify.annotations.NullMarked;
