package io.quadrille.sparql.internal.eval;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractSimpleQueryModelVisitor;

/**
 * Lifts filters, BINDs, OPTIONALs, MINUSes and unions above the joins that they are part of, where
 * that changes no answer. The patterns on either side of them then meet in one join.
 */
final class Lifting extends AbstractSimpleQueryModelVisitor<RuntimeException> {
  /** Lifting a union copies the rest of its join, and several would multiply. */
  private static final int MOST_COPIES = 32;

  private int copies;

  private Lifting() {
    super(false);
  }

  static void apply(TupleExpr query) {
    query.visit(new Lifting());
  }

  @Override
  public void meet(Join join) {
    List<TupleExpr> arguments = Joins.argumentsOf(join);
    if (!arguments.stream().allMatch(StatementPattern.class::isInstance)) {
      arguments.forEach(argument -> argument.visit(this));
      join.getParentNode().replaceChildNode(join, lift(List.of(join)));
    }
  }

  @Override
  public void meet(ArbitraryLengthPath path) {}

  @Override
  public void meet(Service elsewhere) {}

  private TupleExpr lift(List<TupleExpr> parts) {
    List<TupleExpr> arguments = new ArrayList<>();
    parts.forEach(part -> arguments.addAll(Joins.argumentsOf(part)));
    arguments.removeIf(SingletonSet.class::isInstance);
    if (arguments.size() < 2) {
      return arguments.isEmpty() ? new SingletonSet() : arguments.get(0);
    }
    for (int i = 0; i < arguments.size(); i++) {
      TupleExpr operator = arguments.get(i);
      TupleExpr input = Scoping.inputOf(operator);
      if (input != null
          && Mentions.around(input, operator).isRepeatable()
          && Scoping.ignores(operator, Joins.namesBesides(arguments, i))) {
        arguments.set(i, input);
        operator.replaceChildNode(input, lift(arguments));
        return operator;
      }
    }
    return liftUnion(arguments);
  }

  private TupleExpr liftUnion(List<TupleExpr> arguments) {
    if (copies < MOST_COPIES && arguments.stream().allMatch(Lifting::mayBeCopied)) {
      for (int i = 0; i < arguments.size(); i++) {
        if (arguments.get(i) instanceof Union union) {
          copies++;
          return new Union(
              lift(copyWith(arguments, i, union.getLeftArg())),
              lift(copyWith(arguments, i, union.getRightArg())));
        }
      }
    }
    return Joins.of(arguments);
  }

  private static boolean mayBeCopied(TupleExpr argument) {
    return Scoping.isSimple(argument)
        || (argument instanceof Union && Mentions.in(argument).isRepeatable());
  }

  private static List<TupleExpr> copyWith(List<TupleExpr> arguments, int index, TupleExpr branch) {
    List<TupleExpr> copy = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      copy.add(i == index ? branch : arguments.get(i).clone());
    }
    return copy;
  }
}
