/**
 * The right answers, worked out row by row from the manual and without the engine, and the random
 * cases to compare them on. Only the order of terms and the filters are shared with the engine;
 * written-out examples pin those.
 */
@NullMarked
package io.quadrille.conformance.internal.oracle;

import org.jspecify.annotations.NullMarked;
