package io.quadrille.sparql.internal.limits;

import io.quadrille.QueryException;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.ListMemberOperator;
import org.eclipse.rdf4j.query.algebra.MathExpr;
import org.eclipse.rdf4j.query.algebra.OrderElem;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.jspecify.annotations.Nullable;

/** Refuses numbers and times so long that parsing one would run far past a deadline. */
final class Numbers {
  static final int MAX_DIGITS = 10_000;

  /** XML Schema allows a decimal no exponent, but RDF4J would work with it. */
  private static final Pattern LARGE_EXPONENT = Pattern.compile("[+-]?[\\d.]++[eE][+-]?\\d{5,}+");

  private static final int SHORTEST_WITH_LARGE_EXPONENT = "1e10000".length();

  private Numbers() {}

  /** Whether this operator may work with the value of a literal that it is given. */
  static boolean areReadBy(@Nullable QueryModelNode operator) {
    // The members of IN lose their parent when RDF4J rewrites them.
    return operator == null
        || operator instanceof MathExpr
        || operator instanceof Compare
        || operator instanceof ListMemberOperator
        || operator instanceof FunctionCall
        || operator instanceof OrderElem
        || operator instanceof AggregateOperator;
  }

  static void check(@Nullable Value value) {
    if (value instanceof Literal literal
        && literal.getCoreDatatype() instanceof CoreDatatype.XSD type
        && (type.isDecimalDatatype() || type.isCalendarDatatype() || type.isDurationDatatype())) {
      checkText(literal.getLabel());
    }
  }

  static void checkText(String number) {
    if (number.length() > MAX_DIGITS
        || (number.length() >= SHORTEST_WITH_LARGE_EXPONENT
            && (number.indexOf('e') > 0 || number.indexOf('E') > 0)
            && LARGE_EXPONENT.matcher(number).matches())) {
      throw new QueryException(
          "A query cannot work with a number of more than " + MAX_DIGITS + " digits");
    }
  }
}
