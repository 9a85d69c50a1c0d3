/** Tables with a row for each quad, as spreadsheets save them. */
@NullMarked
package io.quadrille.formats.internal.csv;

import org.jspecify.annotations.NullMarked;
