/** Running a query: its snapshot and limits, and turning its rows into results. */
@NullMarked
package io.quadrille.internal.run;

import org.jspecify.annotations.NullMarked;
