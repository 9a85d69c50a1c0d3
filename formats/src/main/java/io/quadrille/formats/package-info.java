/**
 * Quad files. {@link io.quadrille.formats.QuadFiles} is the one way in and out: it picks the
 * format, sees to compression, and replaces a file only with a whole one.
 */
@NullMarked
package io.quadrille.formats;

import org.jspecify.annotations.NullMarked;
