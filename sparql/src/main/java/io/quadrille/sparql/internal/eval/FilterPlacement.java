package io.quadrille.sparql.internal.eval;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractSimpleQueryModelVisitor;
import org.jspecify.annotations.Nullable;

/** Moves each condition into the basic patterns below it that bind all its variables, if any do. */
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
    List<BasicPattern> homes =
        mentions.hasSubquery() || !mentions.isRepeatable()
            ? List.of()
            : bindersOf(mentions.freeNames(), rows);
    homes.forEach(home -> home.addCondition(condition.clone()));
    // RDF4J asserts that a variable never gets a second parent.
    return homes.isEmpty() ? condition.clone() : null;
  }

  /** Basic patterns that have these variables, of which one has a part in each row. Or none. */
  private static List<BasicPattern> bindersOf(Set<String> names, TupleExpr expression) {
    if (expression instanceof BasicPattern pattern) {
      return pattern.getBindingNames().containsAll(names) ? List.of(pattern) : List.of();
    }
    if (expression instanceof Join join) {
      List<BasicPattern> left = bindersOf(names, join.getLeftArg());
      return left.isEmpty() ? bindersOf(names, join.getRightArg()) : left;
    }
    if (expression instanceof Union union) {
      List<BasicPattern> left = bindersOf(names, union.getLeftArg());
      List<BasicPattern> right = bindersOf(names, union.getRightArg());
      return left.isEmpty() || right.isEmpty()
          ? List.of()
          : Stream.concat(left.stream(), right.stream()).toList();
    }
    TupleExpr input = Scoping.inputOf(expression);
    return input == null ? List.of() : bindersOf(names, input);
  }
}
