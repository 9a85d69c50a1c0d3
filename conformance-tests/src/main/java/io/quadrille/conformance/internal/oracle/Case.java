package io.quadrille.conformance.internal.oracle;

import io.quadrille.GraphView;
import java.util.Optional;
import java.util.stream.Stream;

/** A query with its right answer. Its {@code toString} describes the query. */
public interface Case {
  /** Runs the query, in every way that it can be run, and asserts the answers. */
  void check(GraphView graph);

  /** The same query with its answer on another graph, if the model has one. */
  Optional<Case> on(QuadIndex graph);

  /** The query with a part left out, in each way that the model has an answer to. */
  Stream<Case> shorter(QuadIndex graph);
}
