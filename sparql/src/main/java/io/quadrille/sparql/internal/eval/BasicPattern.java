package io.quadrille.sparql.internal.eval;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.QueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.ValueExpr;

/**
 * A part of a query that runs as one join: statement patterns, and filters on their variables
 * alone. It encloses them in their ordinary form, so that RDF4J's visitors still see them.
 */
final class BasicPattern extends UnaryTupleOperator {
  private static final long serialVersionUID = 1;

  BasicPattern(TupleExpr contents) {
    super(contents);
  }

  List<StatementPattern> patterns() {
    List<StatementPattern> patterns = new ArrayList<>();
    TupleExpr joins = getArg();
    while (joins instanceof Filter filter) {
      joins = filter.getArg();
    }
    Joins.argumentsOf(joins).forEach(pattern -> patterns.add((StatementPattern) pattern));
    return patterns;
  }

  List<ValueExpr> conditions() {
    List<ValueExpr> conditions = new ArrayList<>();
    for (TupleExpr rest = getArg(); rest instanceof Filter filter; rest = filter.getArg()) {
      conditions.add(filter.getCondition());
    }
    return conditions;
  }

  void addCondition(ValueExpr condition) {
    setArg(new Filter(getArg(), condition));
  }

  @Override
  public <X extends Exception> void visit(QueryModelVisitor<X> visitor) throws X {
    visitor.meetOther(this);
  }

  @Override
  public BasicPattern clone() {
    return (BasicPattern) super.clone();
  }
}
