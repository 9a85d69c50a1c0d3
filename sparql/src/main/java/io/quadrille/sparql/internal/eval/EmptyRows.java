package io.quadrille.sparql.internal.eval;

import java.util.List;
import org.eclipse.rdf4j.common.iteration.ConvertingIteration;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.UnaryValueOperator;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.impl.ListBindingSet;

/**
 * Tells a row that binds nothing from no row. RDF4J's aggregates take one for the other, so that
 * {@code COUNT(*)} would miss such rows, and {@code SUM(1)} of no rows would be 1.
 */
final class EmptyRows {
  /** No variable of SPARQL has a space in its name. */
  private static final BindingSet PRESENT =
      new ListBindingSet(List.of("a row"), BooleanLiteral.TRUE);

  private EmptyRows() {}

  /** The input of a grouping, in which no row is empty. */
  static QueryEvaluationStep filled(QueryEvaluationStep rows) {
    return outer ->
        new ConvertingIteration<BindingSet, BindingSet>(rows.evaluate(outer)) {
          @Override
          protected BindingSet convert(BindingSet row) {
            return row.isEmpty() ? PRESENT : row;
          }
        };
  }

  /** Whether an aggregate takes this expression, and it could have a value without a row. */
  @SuppressWarnings("ReferenceEquality") // The separator of GROUP_CONCAT may be equal to it.
  static boolean mayInventValue(ValueExpr expression) {
    return expression.getParentNode() instanceof AggregateOperator aggregate
        && aggregate instanceof UnaryValueOperator unary
        && unary.getArg() == expression
        && (!(expression instanceof Var variable) || variable.hasValue());
  }

  static QueryValueEvaluationStep refused(QueryValueEvaluationStep argument) {
    return row -> {
      if (row.isEmpty()) {
        throw new ValueExprEvaluationException("There are no rows");
      }
      return argument.evaluate(row);
    };
  }
}
