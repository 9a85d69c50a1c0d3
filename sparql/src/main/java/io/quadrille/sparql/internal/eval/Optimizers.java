package io.quadrille.sparql.internal.eval;

import static org.eclipse.rdf4j.query.algebra.evaluation.optimizer.StandardQueryOptimizerPipeline.BINDING_ASSIGNER;
import static org.eclipse.rdf4j.query.algebra.evaluation.optimizer.StandardQueryOptimizerPipeline.BINDING_SET_ASSIGNMENT_INLINER;
import static org.eclipse.rdf4j.query.algebra.evaluation.optimizer.StandardQueryOptimizerPipeline.COMPARE_OPTIMIZER;
import static org.eclipse.rdf4j.query.algebra.evaluation.optimizer.StandardQueryOptimizerPipeline.CONJUNCTIVE_CONSTRAINT_SPLITTER;
import static org.eclipse.rdf4j.query.algebra.evaluation.optimizer.StandardQueryOptimizerPipeline.ORDER_LIMIT_OPTIMIZER;
import static org.eclipse.rdf4j.query.algebra.evaluation.optimizer.StandardQueryOptimizerPipeline.QUERY_MODEL_NORMALIZER;
import static org.eclipse.rdf4j.query.algebra.evaluation.optimizer.StandardQueryOptimizerPipeline.SAME_TERM_FILTER_OPTIMIZER;
import static org.eclipse.rdf4j.query.algebra.evaluation.optimizer.StandardQueryOptimizerPipeline.UNION_SCOPE_CHANGE_OPTIMIZER;

import java.util.List;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryOptimizer;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryOptimizerPipeline;
import org.eclipse.rdf4j.query.algebra.evaluation.optimizer.ConstantOptimizer;
import org.eclipse.rdf4j.query.algebra.evaluation.optimizer.QueryJoinOptimizer;
import org.eclipse.rdf4j.query.algebra.evaluation.optimizer.RegexAsStringFunctionOptimizer;

/**
 * RDF4J's standard pipeline, with basic patterns made, and filters placed, before joins are
 * ordered. Left out are the passes that would split or hide such a pattern: those that turn a
 * disjunction into a union, factor a union, and remove a projection.
 */
final class Optimizers implements QueryOptimizerPipeline {
  private final Strategy strategy;

  Optimizers(Strategy strategy) {
    this.strategy = strategy;
  }

  @Override
  public Iterable<QueryOptimizer> getOptimizers() {
    return List.of(
        BINDING_ASSIGNER,
        BINDING_SET_ASSIGNMENT_INLINER,
        new ConstantOptimizer(strategy),
        new RegexAsStringFunctionOptimizer(SimpleValueFactory.getInstance()),
        COMPARE_OPTIMIZER,
        CONJUNCTIVE_CONSTRAINT_SPLITTER,
        SAME_TERM_FILTER_OPTIMIZER,
        UNION_SCOPE_CHANGE_OPTIMIZER,
        QUERY_MODEL_NORMALIZER,
        Optimizers::arrangeJoins,
        ORDER_LIMIT_OPTIMIZER);
  }

  private static void arrangeJoins(TupleExpr query, Dataset dataset, BindingSet bindings) {
    boolean joinsRemain = Grouping.apply(query);
    FilterPlacement.apply(query);
    if (joinsRemain) {
      new QueryJoinOptimizer(new Guesses()).optimize(query, dataset, bindings);
      LeftDeepJoins.apply(query);
    }
  }
}
