package io.quadrille.sparql.internal.eval;

import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractSimpleQueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.helpers.TupleExprs;

/**
 * Turns RDF4J's nested loops, which lean to the right, so that each basic pattern has all the rows
 * before it on its left, and can look them up in batches. The order stays as it was.
 */
final class LeftDeepJoins extends AbstractSimpleQueryModelVisitor<RuntimeException> {
  private LeftDeepJoins() {
    super(false);
  }

  static void apply(TupleExpr query) {
    query.visit(new LeftDeepJoins());
  }

  @Override
  public void meet(Join join) {
    while (join.getRightArg() instanceof Join right
        && takesBindings(right)
        && takesBindings(right.getLeftArg())
        && takesBindings(right.getRightArg())) {
      join.setLeftArg(new Join(join.getLeftArg(), right.getLeftArg()));
      join.setRightArg(right.getRightArg());
    }
    super.meet(join);
  }

  @Override
  public void meet(Service elsewhere) {}

  /** RDF4J joins any other by hash, or in a way of its own, which turning would change. */
  private static boolean takesBindings(TupleExpr argument) {
    return !(argument instanceof Service)
        && !TupleExprs.isVariableScopeChange(argument)
        && !TupleExprs.containsSubquery(argument);
  }
}
