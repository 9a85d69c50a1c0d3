/** Quads for the suites: written out in a short notation, or generated from a seed. */
@NullMarked
package io.quadrille.conformance.internal.data;

import org.jspecify.annotations.NullMarked;
