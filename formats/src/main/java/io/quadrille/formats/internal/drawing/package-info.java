/** Exports for programs that draw graphs. None of them can be read. */
@NullMarked
package io.quadrille.formats.internal.drawing;

import org.jspecify.annotations.NullMarked;
