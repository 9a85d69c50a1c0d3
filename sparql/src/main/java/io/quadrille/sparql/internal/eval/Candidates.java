package io.quadrille.sparql.internal.eval;

import io.quadrille.Term;
import io.quadrille.sparql.RdfTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.BinaryValueOperator;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.ListMemberOperator;
import org.eclipse.rdf4j.query.algebra.Or;
import org.eclipse.rdf4j.query.algebra.SameTerm;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.util.QueryEvaluationUtility;

/**
 * The few terms that can pass a condition such as {@code ?name = "Ann"} or {@code ?x IN (:a, :b)},
 * so that a join can start from them. Numbers and times have many spellings, and are left alone.
 */
final class Candidates {
  private Candidates() {}

  /** For a condition on one variable. Empty if any number of terms may pass. */
  static Optional<List<Term>> of(ValueExpr condition) {
    List<Term> terms = new ArrayList<>();
    return collect(condition, terms) ? Optional.of(terms) : Optional.empty();
  }

  private static boolean collect(ValueExpr condition, List<Term> terms) {
    if (condition instanceof Or either) {
      return collect(either.getLeftArg(), terms) && collect(either.getRightArg(), terms);
    }
    if (condition instanceof ListMemberOperator in) {
      List<ValueExpr> arguments = in.getArguments();
      return arguments.stream().skip(1).allMatch(one -> equates(arguments.get(0), one, terms));
    }
    if (condition instanceof SameTerm
        || (condition instanceof Compare compare
            && compare.getOperator() == Compare.CompareOp.EQ)) {
      BinaryValueOperator sides = (BinaryValueOperator) condition;
      return equates(sides.getLeftArg(), sides.getRightArg(), terms)
          || equates(sides.getRightArg(), sides.getLeftArg(), terms);
    }
    return false;
  }

  private static boolean equates(ValueExpr variable, ValueExpr constant, List<Term> terms) {
    Value value =
        constant instanceof ValueConstant written
            ? written.getValue()
            : constant instanceof Var assigned ? assigned.getValue() : null;
    if (!(variable instanceof Var free)
        || free.hasValue()
        || value == null
        || !hasOneSpelling(value)) {
      return false;
    }
    RdfTerms.toTerm(value).ifPresent(terms::add);
    return true;
  }

  private static boolean hasOneSpelling(Value value) {
    return value.isIRI() || value.isBNode() || QueryEvaluationUtility.isStringLiteral(value);
  }
}
