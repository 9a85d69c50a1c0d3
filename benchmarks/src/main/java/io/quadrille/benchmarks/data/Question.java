package io.quadrille.benchmarks.data;

import io.quadrille.GraphView;
import io.quadrille.Query;
import java.util.function.BiFunction;

/**
 * One query, in each form that a contender may take it.
 *
 * @param sparql names its arguments {@code $x} and {@code $y}, and has its patterns in a good order
 * @param gizmo names them likewise; empty if the query is not asked as text
 * @param traversal gives terms, or rows of two columns
 */
public record Question(
    String sparql, String gizmo, BiFunction<GraphView, Arguments, Query<?>> traversal) {
  /** The tag of the first column, where a row has two. The second is its node. */
  public static final String FIRST_OF_TWO = "first";
}
