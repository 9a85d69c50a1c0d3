/**
 * Evaluates RDF4J's algebra on one state of a graph. {@code Strategy} is the way in.
 *
 * <p>Four passes arrange a query's joins: {@code Lifting} brings its statement patterns together,
 * {@code Grouping} encloses them in {@code BasicPattern}s, {@code FilterPlacement} moves filters
 * into those, and {@code JoinOrder} orders what remains. A {@code PatternJoin} then runs each basic
 * pattern as one {@link io.quadrille.Match}, for a batch of outer rows at a time. A {@code
 * PathStep} walks each repeated path. RDF4J does the rest.
 *
 * <p>RDF4J's own passes for joins and filters are not used. They take a variable that may be bound
 * for one that is, so that an answer depends on the order of the joins.
 */
@NullMarked
package io.quadrille.sparql.internal.eval;

import org.jspecify.annotations.NullMarked;
