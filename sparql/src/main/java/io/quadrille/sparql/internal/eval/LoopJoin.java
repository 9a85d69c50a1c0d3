package io.quadrille.sparql.internal.eval;

import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the right side once for each row of the left. RDF4J's loop for an OPTIONAL tests some
 * conditions before the right side has bound their variables, and drops others.
 */
class LoopJoin extends LookAheadIteration<BindingSet> {
  private final CloseableIteration<BindingSet> left;
  private final QueryEvaluationStep right;
  private final Pairing pairing;
  private CloseableIteration<BindingSet> partners = QueryEvaluationStep.EMPTY_ITERATION;
  private @Nullable BindingSet unmatched;

  LoopJoin(CloseableIteration<BindingSet> left, QueryEvaluationStep right, Pairing pairing) {
    this.left = left;
    this.right = right;
    this.pairing = pairing;
  }

  @Override
  protected @Nullable BindingSet getNextElement() {
    while (true) {
      while (partners.hasNext()) {
        BindingSet joined = partners.next();
        if (pairing.condition().test(joined)) {
          unmatched = null;
          return joined;
        }
      }
      partners.close();
      BindingSet alone = unmatched;
      unmatched = null;
      if (alone != null || !left.hasNext()) {
        return alone;
      }
      BindingSet row = left.next();
      unmatched = pairing.optional() ? row : null;
      partners = right.evaluate(row);
    }
  }

  @Override
  protected void handleClose() {
    try (left) {
      partners.close();
    }
  }
}
