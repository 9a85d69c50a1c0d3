package io.quadrille.query.internal.tree;

import io.quadrille.Term;
import java.util.List;
import java.util.Set;

/** Something that must hold for a node. */
public sealed interface Condition {
  /** Whether this names terms, which as a rule makes it narrow. */
  boolean namesTerms();

  /** The node is one of these. Their order must not depend on their hashes. */
  record Is(Set<Term> terms) implements Condition {
    @Override
    public boolean namesTerms() {
      return true;
    }
  }

  /** The node has the edge to one of the values, or with no values to any. */
  record Has(Edge edge, List<Term> values) implements Condition {
    @Override
    public boolean namesTerms() {
      return !values.isEmpty();
    }
  }

  /** The node has the edge to a neighbour that meets all these conditions. */
  record Reaches(Edge edge, List<Condition> conditions) implements Condition {
    @Override
    public boolean namesTerms() {
      return conditions.stream().anyMatch(Condition::namesTerms);
    }
  }
}
