package io.quadrille.query.internal.gizmo;

import io.quadrille.GraphView;
import io.quadrille.Term;
import io.quadrille.Traversal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A traversal that belongs to no snapshot, so that a session can keep it for a later run.
 *
 * @param starts the start terms, or null for every node
 * @param steps a morphism
 */
record Path(@Nullable List<Term> starts, Traversal steps) {
  static final Path EVERYWHERE = new Path(null, Traversal.morphism());

  static Path from(List<Term> starts) {
    return new Path(List.copyOf(starts), Traversal.morphism());
  }

  Path with(Traversal otherSteps) {
    return new Path(starts, otherSteps);
  }

  Traversal on(GraphView graph) {
    return (starts == null ? graph.v() : graph.v(starts)).follow(steps);
  }
}
