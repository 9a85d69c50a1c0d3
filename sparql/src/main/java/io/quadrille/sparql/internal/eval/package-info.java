/**
 * Evaluates RDF4J's algebra on one state of a graph. {@code Strategy} is the way in. {@code
 * Optimizers} gathers each basic graph pattern into a {@code BasicPattern}, which a {@code
 * PatternJoin} runs as one {@link io.quadrille.Match}, for a batch of outer rows at a time. RDF4J
 * does the rest, and reads through {@code PatternStep}.
 */
@NullMarked
package io.quadrille.sparql.internal.eval;

import org.jspecify.annotations.NullMarked;
