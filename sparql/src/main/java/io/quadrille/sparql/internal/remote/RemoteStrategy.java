package io.quadrille.sparql.internal.remote;

import io.quadrille.GraphView;
import io.quadrille.QueryException;
import io.quadrille.sparql.internal.limits.Allowance;
import io.quadrille.sparql.internal.limits.LimitedStrategy;
import org.eclipse.rdf4j.common.iteration.SingletonIteration;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a query that may use SERVICE. RDF4J's own steps for it are never used, as their SILENT
 * hides every failure, a timeout too.
 */
public final class RemoteStrategy extends LimitedStrategy {
  public RemoteStrategy(GraphView graph, @Nullable Dataset dataset, Allowance allowance) {
    super(graph, dataset, allowance);
    // Having a resolver is what tells a strategy that SERVICE is allowed.
    setFederatedServiceResolver(
        address -> {
          throw new QueryException("SERVICE cannot be used in this place");
        });
  }

  @Override
  protected QueryEvaluationStep prepare(Service service, QueryEvaluationContext context) {
    return joined(SingletonIteration::new, service);
  }

  @Override
  protected QueryEvaluationStep prepare(Join join, QueryEvaluationContext context) {
    return join.getRightArg() instanceof Service service
        ? joined(held(precompile(join.getLeftArg(), context), ServiceJoin.BATCH), service)
        : super.prepare(join, context);
  }

  private QueryEvaluationStep joined(QueryEvaluationStep left, Service service) {
    return outer -> new ServiceJoin(left.evaluate(outer), service, allowance, charge(), sizes());
  }
}
