package io.quadrille.sparql.internal.eval;

import java.util.Set;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractSimpleQueryModelVisitor;
import org.jspecify.annotations.Nullable;

/** Moves each condition into a basic pattern below it that binds all its variables, if any does. */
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
    ValueExpr rest = place(filter.getCondition(), filter.getArg());
    if (rest == null) {
      filter.replaceWith(filter.getArg());
    } else {
      filter.setCondition(rest);
    }
  }

  @Override
  public void meet(LeftJoin optional) {
    super.meet(optional);
    if (optional.hasCondition()) {
      optional.setCondition(place(optional.getCondition(), optional.getRightArg()));
    }
  }

  @Override
  public void meet(Service elsewhere) {}

  /** Returns the part of the condition that found no place. */
  private static @Nullable ValueExpr place(ValueExpr condition, TupleExpr rows) {
    if (condition instanceof And both) {
      ValueExpr left = place(both.getLeftArg(), rows);
      ValueExpr right = place(both.getRightArg(), rows);
      return left == null ? right : right == null ? left : new And(left, right);
    }
    Mentions mentions = Mentions.in(condition);
    BasicPattern home =
        mentions.hasSubquery() || !mentions.isRepeatable()
            ? null
            : binderOf(mentions.freeNames(), rows);
    // RDF4J asserts that a variable never gets a second parent.
    ValueExpr moved = condition instanceof Var ? condition.clone() : condition;
    if (home == null) {
      return moved;
    }
    home.addCondition(moved);
    return null;
  }

  /** A basic pattern that has these variables, and a part in every row of the expression. */
  private static @Nullable BasicPattern binderOf(Set<String> names, TupleExpr expression) {
    if (expression instanceof BasicPattern pattern) {
      return pattern.getBindingNames().containsAll(names) ? pattern : null;
    }
    if (expression instanceof Join join) {
      BasicPattern left = binderOf(names, join.getLeftArg());
      return left != null ? left : binderOf(names, join.getRightArg());
    }
    TupleExpr input = Scoping.inputOf(expression);
    return input == null ? null : binderOf(names, input);
  }
}
