package io.quadrille.query.internal.tree;

import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.Via;
import java.util.List;

/**
 * A predicate, followed in one direction.
 *
 * @param labels the labels of which a quad must have one; none means any quad
 */
public record Edge(Term predicate, boolean incoming, List<Term> labels) {
  public Edge reversed() {
    return new Edge(predicate, !incoming, labels);
  }

  Traversal cross(Traversal from) {
    Traversal labelled = within(labels, from);
    return incoming ? labelled.in(predicate) : labelled.out(predicate);
  }

  /** Stays, with a row for each quad to one of the values, or with no values to any. */
  Traversal require(Traversal nodes, List<Term> values) {
    Traversal labelled = within(labels, nodes);
    Term[] ends = values.toArray(new Term[0]);
    return incoming ? labelled.hasReverse(predicate, ends) : labelled.has(predicate, ends);
  }

  static Traversal within(List<Term> labels, Traversal nodes) {
    return nodes.labelContext(labels.isEmpty() ? Via.any() : Via.of(labels));
  }
}
