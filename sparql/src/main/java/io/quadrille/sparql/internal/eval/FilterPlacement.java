package io.quadrille.sparql.internal.eval;

import java.util.Set;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.VariableScopeChange;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractSimpleQueryModelVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Moves each filter into a basic pattern below it that binds all its variables, if there is one.
 * RDF4J's own pass also moves filters to where a variable only may be bound, which makes the answer
 * depend on the order of the joins.
 */
final class FilterPlacement extends AbstractSimpleQueryModelVisitor<RuntimeException> {
  private FilterPlacement() {
    super(false);
  }

  static void apply(TupleExpr query) {
    query.visit(new FilterPlacement());
  }

  @Override
  public void meet(Filter filter) {
    super.meet(filter);
    Mentions mentions = Mentions.in(filter.getCondition());
    if (mentions.hasSubquery() || !mentions.isRepeatable()) {
      return;
    }
    BasicPattern home = binderOf(mentions.freeNames(), filter.getArg());
    if (home != null) {
      home.addCondition(filter.getCondition());
      TupleExpr rest = filter.getArg();
      if (filter.isVariableScopeChange()
          && !(rest instanceof BasicPattern)
          && rest instanceof VariableScopeChange scope) {
        scope.setVariableScopeChange(true);
      }
      filter.replaceWith(rest);
    }
  }

  @Override
  public void meet(Service elsewhere) {}

  /** A basic pattern that has these variables, and a part in every row of the expression. */
  private static @Nullable BasicPattern binderOf(Set<String> names, TupleExpr expression) {
    if (expression instanceof BasicPattern pattern) {
      return pattern.getBindingNames().containsAll(names) ? pattern : null;
    }
    if (expression instanceof Join join) {
      BasicPattern left = binderOf(names, join.getLeftArg());
      return left != null ? left : binderOf(names, join.getRightArg());
    }
    if (expression instanceof LeftJoin || expression instanceof Difference) {
      return binderOf(names, ((BinaryTupleOperator) expression).getLeftArg());
    }
    if (expression instanceof Extension extension) {
      boolean rebinds =
          extension.getElements().stream().anyMatch(element -> names.contains(element.getName()));
      return rebinds ? null : binderOf(names, extension.getArg());
    }
    return expression instanceof Filter other ? binderOf(names, other.getArg()) : null;
  }
}
