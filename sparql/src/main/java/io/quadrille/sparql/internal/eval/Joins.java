package io.quadrille.sparql.internal.eval;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.TupleExpr;

/** Takes trees of joins apart, and puts them together. */
final class Joins {
  private Joins() {}

  /** What a tree of joins joins, from left to right. */
  static List<TupleExpr> argumentsOf(TupleExpr tree) {
    List<TupleExpr> arguments = new ArrayList<>();
    Deque<TupleExpr> pending = new ArrayDeque<>();
    for (TupleExpr next = tree; next != null; next = pending.poll()) {
      if (next instanceof Join join) {
        pending.push(join.getRightArg());
        pending.push(join.getLeftArg());
      } else {
        arguments.add(next);
      }
    }
    return arguments;
  }

  /** The variables that all the arguments but one may bind. */
  static Set<String> namesBesides(List<TupleExpr> arguments, int index) {
    Set<String> names = new HashSet<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (i != index) {
        names.addAll(arguments.get(i).getBindingNames());
      }
    }
    return names;
  }

  /** The join of one or more arguments, which it takes from their parents. */
  static TupleExpr of(List<? extends TupleExpr> arguments) {
    TupleExpr tree = arguments.get(0);
    for (TupleExpr argument : arguments.subList(1, arguments.size())) {
      tree = new Join(tree, argument);
    }
    return tree;
  }
}
