package io.quadrille.sparql.internal.sail;

import java.util.concurrent.TimeUnit;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.TimeLimitIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.helpers.QueryModelTreeToGenericPlanNode;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.explanation.ExplanationImpl;

/** RDF4J's account of a query: its algebra, and if it was run, the rows of each step. */
final class Explanations {
  private Explanations() {}

  static Explanation asItStands(TupleExpr query) {
    return describe(query, false);
  }

  /** Reads the results for at most this long, if that is above 0, which fills in the counts. */
  static Explanation afterReading(Results<BindingSet> results, TupleExpr query, int seconds) {
    boolean timedOut = false;
    try (CloseableIteration<BindingSet> limited = seconds > 0 ? limit(results, seconds) : results) {
      limited.forEachRemaining(solution -> {});
    } catch (OutOfTime late) {
      timedOut = true;
    }
    return describe(query, timedOut);
  }

  private static CloseableIteration<BindingSet> limit(Results<BindingSet> results, int seconds) {
    return new TimeLimitIteration<>(results, TimeUnit.SECONDS.toMillis(seconds)) {
      @Override
      protected void throwInterruptedException() {
        throw new OutOfTime();
      }
    };
  }

  private static Explanation describe(TupleExpr query, boolean timedOut) {
    QueryModelTreeToGenericPlanNode tree = new QueryModelTreeToGenericPlanNode(query);
    query.visit(tree);
    return new ExplanationImpl(tree.getGenericPlanNode(), timedOut);
  }

  private static final class OutOfTime extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
