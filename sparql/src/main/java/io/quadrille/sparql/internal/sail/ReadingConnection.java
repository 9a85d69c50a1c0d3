package io.quadrille.sparql.internal.sail;

import static java.util.Objects.requireNonNull;

import io.quadrille.GraphSnapshot;
import io.quadrille.GraphView;
import io.quadrille.QuadPattern;
import io.quadrille.QuadrilleException;
import io.quadrille.sparql.RdfTerms;
import io.quadrille.sparql.internal.eval.Reading;
import io.quadrille.sparql.internal.eval.Strategy;
import io.quadrille.sparql.internal.eval.Templates;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.common.transaction.TransactionSetting;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.sail.helpers.AbstractNotifyingSailConnection;
import org.eclipse.rdf4j.sail.helpers.AbstractSail;
import org.jspecify.annotations.Nullable;

/** The reading half of a connection. Each read has one state to itself, until it is closed. */
abstract class ReadingConnection extends AbstractNotifyingSailConnection {
  private final Supplier<@Nullable FederatedServiceResolver> services;
  private QueryEvaluationMode mode;

  ReadingConnection(AbstractSail sail, Supplier<@Nullable FederatedServiceResolver> services) {
    super(sail);
    this.services = services;
    this.mode = sail.getDefaultQueryEvaluationMode();
  }

  /** The latest state, or that of the transaction if there is one. */
  abstract Lease lease();

  /** The update that is running, if it has templates. */
  abstract @Nullable Modify modification();

  /** Hears of a failure of the graph before the caller does. */
  abstract void failed(QuadrilleException failure);

  @Override
  public void setTransactionSettings(TransactionSetting... settings) {
    mode = getSailBase().getDefaultQueryEvaluationMode();
    for (TransactionSetting setting : settings) {
      if (setting instanceof QueryEvaluationMode chosen) {
        mode = chosen;
      }
    }
  }

  @Override
  public Explanation explain(
      Explanation.Level level,
      TupleExpr query,
      @Nullable Dataset dataset,
      BindingSet bindings,
      boolean includeInferred,
      int timeoutSeconds) {
    verifyIsOpen();
    if (level == Explanation.Level.Unoptimized) {
      return Explanations.asItStands(query);
    }
    AtomicReference<QueryRoot> optimized = new AtomicReference<>();
    try (Results<BindingSet> results =
        results(
            graph -> {
              Strategy strategy = strategy(graph, dataset);
              strategy.setTrackResultSize(level != Explanation.Level.Optimized);
              strategy.setTrackTime(level == Explanation.Level.Timed);
              QueryRoot root = strategy.optimized(query, bindings);
              optimized.set(root);
              return level == Explanation.Level.Optimized
                  ? QueryEvaluationStep.EMPTY_ITERATION
                  : strategy.solutions(root);
            },
            Failures::ofQuery)) {
      return Explanations.afterReading(results, requireNonNull(optimized.get()), timeoutSeconds);
    }
  }

  @Override
  protected CloseableIteration<BindingSet> evaluateInternal(
      TupleExpr query, @Nullable Dataset dataset, BindingSet bindings, boolean includeInferred) {
    Modify update = modification();
    return results(
        graph -> {
          Strategy strategy = strategy(graph, dataset);
          CloseableIteration<BindingSet> solutions =
              strategy.solutions(strategy.optimized(query, bindings));
          return update == null
              ? solutions
              : MissingGraphs.mark(update, bindings, Templates.fit(strategy, update, solutions));
        },
        Failures::ofQuery);
  }

  @Override
  protected CloseableIteration<Statement> getStatementsInternal(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      boolean includeInferred,
      @Nullable Resource... contexts) {
    List<QuadPattern> patterns =
        Reading.patterns(subject, predicate, object, Reading.labels(contexts));
    return results(graph -> Reading.statements(graph, patterns), Failures::ofSail);
  }

  @Override
  protected CloseableIteration<Resource> getContextIDsInternal() {
    return results(
        graph ->
            Reading.iteration(
                Reading.labelsInUse(graph).cursor(),
                row -> RdfTerms.toContext(row.get(Reading.LABEL))),
        Failures::ofSail);
  }

  @Override
  protected long sizeInternal(@Nullable Resource... contexts) {
    List<QuadPattern> patterns = Reading.patterns(null, null, null, Reading.labels(contexts));
    return answer(graph -> patterns.stream().mapToLong(pattern -> count(graph, pattern)).sum());
  }

  @Override
  protected CloseableIteration<Namespace> getNamespacesInternal() {
    return new CloseableIteratorIteration<>(answer(Namespaces::all).iterator());
  }

  @Override
  protected @Nullable String getNamespaceInternal(String prefix) {
    return answer(graph -> Namespaces.find(graph, prefix)).orElse(null);
  }

  private <T> T call(Supplier<T> action) {
    try {
      return action.get();
    } catch (QuadrilleException failure) {
      failed(failure);
      throw Failures.ofSail(failure);
    }
  }

  /** The store's totals and ids know nothing of a transaction's changes. */
  private long count(GraphView graph, QuadPattern pattern) {
    if (isActive()) {
      return graph.quads(pattern).count();
    }
    return pattern.equals(QuadPattern.ALL) ? graph.stats().quads() : graph.match(pattern).count();
  }

  private Strategy strategy(GraphView graph, @Nullable Dataset dataset) {
    Strategy strategy = new Strategy(graph, dataset, services.get());
    strategy.setQueryEvaluationMode(
        isActive() ? mode : getSailBase().getDefaultQueryEvaluationMode());
    return strategy;
  }

  private <T> Results<T> results(
      Function<GraphSnapshot, CloseableIteration<? extends T>> read,
      Function<QuadrilleException, RuntimeException> translate) {
    Function<QuadrilleException, RuntimeException> report =
        failure -> {
          failed(failure);
          return translate.apply(failure);
        };
    return call(() -> Results.of(lease(), read, report));
  }

  private <T> T answer(Function<GraphSnapshot, T> read) {
    return call(
        () -> {
          try (Lease lease = lease()) {
            return read.apply(lease.snapshot());
          }
        });
  }
}
