package io.quadrille.conformance.internal.oracle;

import io.quadrille.GraphView;

/** A query with its right answer. Its {@code toString} describes the query. */
public interface Case {
  /** Runs the query, in every way that it can be run, and asserts the answers. */
  void check(GraphView graph);
}
