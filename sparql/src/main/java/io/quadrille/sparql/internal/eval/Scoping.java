package io.quadrille.sparql.internal.eval;

import java.util.HashSet;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.EmptySet;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TripleRef;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ZeroLengthPath;
import org.jspecify.annotations.Nullable;

/** When a part of a query gives the same rows, even though it sees variables from outside. */
final class Scoping {
  private Scoping() {}

  /** The rows that a filter, a BIND, an OPTIONAL or a MINUS works on. Null for anything else. */
  static @Nullable TupleExpr inputOf(TupleExpr operator) {
    if (operator instanceof Filter || operator instanceof Extension) {
      return ((UnaryTupleOperator) operator).getArg();
    }
    return operator instanceof LeftJoin || operator instanceof Difference
        ? ((BinaryTupleOperator) operator).getLeftArg()
        : null;
  }

  /** Whether an operator with an input does the same to rows that also bind these variables. */
  static boolean ignores(TupleExpr operator, Set<String> outside) {
    TupleExpr input = inputOf(operator);
    if (input == null) {
      return false;
    }
    Set<String> exposed = new HashSet<>(Mentions.around(input, operator).freeNames());
    exposed.retainAll(outside);
    return exposed.isEmpty() || alwaysBound(input).containsAll(exposed);
  }

  /** Whether evaluating this for each row that binds these variables comes to a join with them. */
  static boolean takesRows(TupleExpr expression, Set<String> outside) {
    if (expression instanceof Join || expression instanceof Union) {
      BinaryTupleOperator both = (BinaryTupleOperator) expression;
      return takesRows(both.getLeftArg(), outside) && takesRows(both.getRightArg(), outside);
    }
    if (expression instanceof LeftJoin optional) {
      Set<String> known = new HashSet<>(outside);
      known.addAll(optional.getLeftArg().getBindingNames());
      if (!takesRows(optional.getRightArg(), known)) {
        return false;
      }
    }
    TupleExpr input = inputOf(expression);
    if (input == null) {
      return isSimple(expression) || expression instanceof Service;
    }
    // A BIND of UUID() gives each of its rows one value, however many outer rows that joins.
    if (!(expression instanceof LeftJoin) && !Mentions.around(input, expression).isRepeatable()) {
      return false;
    }
    // RDF4J would put the outer row into both sides of a MINUS, which then always overlap.
    return !(expression instanceof Difference)
        && ignores(expression, outside)
        && takesRows(input, outside);
  }

  /** Whether this has no scope of its own, and gives the same rows each time. */
  static boolean isSimple(TupleExpr expression) {
    return isPattern(expression)
        || expression instanceof BindingSetAssignment
        || expression instanceof SingletonSet
        || expression instanceof EmptySet;
  }

  private static boolean isPattern(TupleExpr expression) {
    return expression instanceof StatementPattern
        || expression instanceof BasicPattern
        || expression instanceof ArbitraryLengthPath
        || expression instanceof ZeroLengthPath
        || expression instanceof TripleRef;
  }

  /** Some of the variables that every row binds. RDF4J's "assured" ones need not be bound. */
  private static Set<String> alwaysBound(TupleExpr expression) {
    if (expression instanceof Join || expression instanceof Union) {
      BinaryTupleOperator both = (BinaryTupleOperator) expression;
      Set<String> names = new HashSet<>(alwaysBound(both.getLeftArg()));
      if (both instanceof Join) {
        names.addAll(alwaysBound(both.getRightArg()));
      } else {
        names.retainAll(alwaysBound(both.getRightArg()));
      }
      return names;
    }
    TupleExpr input = inputOf(expression);
    if (input != null) {
      return alwaysBound(input);
    }
    return isPattern(expression) ? expression.getBindingNames() : Set.of();
  }
}
