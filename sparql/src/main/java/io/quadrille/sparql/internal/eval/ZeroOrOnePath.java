package io.quadrille.sparql.internal.eval;

import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.ZeroLengthPath;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractSimpleQueryModelVisitor;

/**
 * A path that ends in a question mark. The parser spells it as a projection, which would lose the
 * other variables of its row in an ASK or an update.
 */
final class ZeroOrOnePath extends ArbitraryLengthPath {
  private static final long serialVersionUID = 1;

  private ZeroOrOnePath(ZeroLengthPath ends, TupleExpr step) {
    super(ends.getScope(), ends.getSubjectVar().clone(), step, ends.getObjectVar().clone(), 0);
    Var graph = ends.getContextVar();
    setContextVar(graph == null ? null : graph.clone());
  }

  static void recognizeIn(TupleExpr query) {
    query.visit(
        new AbstractSimpleQueryModelVisitor<RuntimeException>(false) {
          @Override
          public void meet(Distinct distinct) {
            super.meet(distinct);
            if (distinct.getArg() instanceof Projection projection
                && !projection.isSubquery()
                && projection.getArg() instanceof Union either
                && either.getLeftArg() instanceof ZeroLengthPath ends) {
              distinct.replaceWith(new ZeroOrOnePath(ends, either.getRightArg()));
            }
          }
        });
  }
}
