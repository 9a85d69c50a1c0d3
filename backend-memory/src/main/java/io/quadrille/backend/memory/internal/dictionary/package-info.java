/**
 * Terms and their {@code int} ids. A {@link
 * io.quadrille.backend.memory.internal.dictionary.Dictionary} is a table from id to encoded term
 * and a tree from hash to id, both copy-on-write. A {@link
 * io.quadrille.backend.memory.internal.dictionary.DictionaryEditor} makes the next one, and {@link
 * io.quadrille.backend.memory.internal.dictionary.StagedTerms} gathers the terms of a load.
 */
@NullMarked
package io.quadrille.backend.memory.internal.dictionary;

import org.jspecify.annotations.NullMarked;
