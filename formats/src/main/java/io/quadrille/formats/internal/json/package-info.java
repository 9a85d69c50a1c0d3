/** Cayley's JSON: an object of term strings for each quad, in an array or one after another. */
@NullMarked
package io.quadrille.formats.internal.json;

import org.jspecify.annotations.NullMarked;
