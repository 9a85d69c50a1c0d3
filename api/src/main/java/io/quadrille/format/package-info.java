/**
 * What a file format implements. A {@link io.quadrille.format.QuadFormat} turns bytes into a {@link
 * io.quadrille.spi.QuadSource}, as some {@link io.quadrille.format.ReadOptions} say, and writes
 * quads through a {@link io.quadrille.format.QuadSink}. To read or write a file, use {@code
 * QuadFiles} of the {@code quadrille-formats} artifact.
 */
@NullMarked
package io.quadrille.format;

import org.jspecify.annotations.NullMarked;
