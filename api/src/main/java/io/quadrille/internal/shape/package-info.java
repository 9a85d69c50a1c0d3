/**
 * The shape tree: what a query means, as relational algebra over variables, with no word on how to
 * run it. The translators build it, and the {@link io.quadrille.internal.shape.Rewriter} simplifies
 * it by rule.
 */
@NullMarked
package io.quadrille.internal.shape;

import org.jspecify.annotations.NullMarked;
