/**
 * N-Quads and N-Triples. The reader takes a statement at a time; the term parser writes its terms
 * straight into a batch, with the scanner finding where each ends and undoing escapes. {@code
 * ByteClass} says which bytes each kind of term holds as they are, for reader and writer alike.
 */
@NullMarked
package io.quadrille.formats.internal.nquads;

import org.jspecify.annotations.NullMarked;
