/** Reads what is left of a damaged store. */
@NullMarked
package io.quadrille.internal.salvage;

import org.jspecify.annotations.NullMarked;
