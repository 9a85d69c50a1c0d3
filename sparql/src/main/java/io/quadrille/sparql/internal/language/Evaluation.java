package io.quadrille.sparql.internal.language;

import io.quadrille.AbortedException;
import io.quadrille.GraphSnapshot;
import io.quadrille.GraphView;
import io.quadrille.QuadrilleException;
import io.quadrille.QueryException;
import io.quadrille.sparql.RdfTerms;
import io.quadrille.sparql.internal.eval.Templates;
import io.quadrille.sparql.internal.limits.Allowance;
import io.quadrille.sparql.internal.limits.LimitedStrategy;
import io.quadrille.sparql.internal.remote.RemoteStrategy;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/**
 * The solutions of one expression on one state of a graph, within an allowance. It fails only with
 * Quadrille's exceptions, and holds its snapshot and its memory until it is closed.
 */
final class Evaluation implements AutoCloseable {
  private final Allowance allowance;
  private final GraphSnapshot snapshot;
  private final LimitedStrategy strategy;
  private CloseableIteration<BindingSet> rows = QueryEvaluationStep.EMPTY_ITERATION;

  Evaluation(GraphView graph, @Nullable Dataset dataset, Allowance allowance) {
    allowance.checkpoint();
    this.allowance = allowance;
    this.snapshot = graph.snapshot();
    this.strategy =
        allowance.options().allowsRemoteAccess()
            ? new RemoteStrategy(snapshot, dataset, allowance)
            : new LimitedStrategy(snapshot, dataset, allowance);
  }

  /** Starts a query of which at most so many solutions will be read. */
  void start(TupleExpr query, long wanted) {
    rows = guarded(() -> strategy.solutions(cut(optimized(query), wanted)));
  }

  /** Starts the WHERE clause of an update. */
  void start(Modify update) {
    rows =
        guarded(
            () ->
                Templates.fit(
                    strategy, update, strategy.solutions(optimized(update.getWhereExpr()))));
  }

  /** Null after the last. */
  @Nullable BindingSet next() {
    return guarded(
        () -> {
          if (rows.hasNext()) {
            return rows.next();
          }
          AbortedException.throwIfInterrupted();
          return null;
        });
  }

  @Override
  public void close() {
    try (snapshot;
        strategy) {
      rows.close();
    }
  }

  private QueryRoot optimized(TupleExpr query) {
    return strategy.optimized(query, EmptyBindingSet.getInstance());
  }

  /** With a limit, a join can stop early, and a sort need keep only its first rows. */
  private static QueryRoot cut(QueryRoot query, long wanted) {
    if (query.getArg() instanceof Slice own) {
      if (wanted < (own.hasLimit() ? own.getLimit() : Long.MAX_VALUE)) {
        own.setLimit(wanted);
      }
    } else if (wanted < Long.MAX_VALUE) {
      query.setArg(new Slice(query.getArg(), 0, wanted));
    }
    return query;
  }

  private <T extends @Nullable Object> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (AbortedException aborted) {
      throw allowance.restated(aborted);
    } catch (QuadrilleException failure) {
      throw failure;
    } catch (RuntimeException failure) {
      // An iteration that an interrupt has closed fails in any way.
      AbortedException.throwIfInterrupted();
      throw new QueryException(describe(failure), failure);
    } catch (StackOverflowError tooDeep) {
      throw new QueryException("The query is nested too deeply for this thread's stack");
    }
  }

  private static String describe(RuntimeException failure) {
    String message = failure.getMessage();
    return failure instanceof RDF4JException && message != null
        ? message.replace(RdfTerms.BASE, "").replace("quadrille:/", "/")
        : "RDF4J cannot evaluate this query: " + failure;
  }
}
