/** The values of literals, and the one order that filters and sorting share. */
@NullMarked
package io.quadrille.internal.value;

import org.jspecify.annotations.NullMarked;
