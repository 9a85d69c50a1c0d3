package io.quadrille.sparql.internal.language;

import io.quadrille.GraphView;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryOptions;
import io.quadrille.sparql.SparqlOperation.Form;
import io.quadrille.sparql.internal.limits.Allowance;
import io.quadrille.sparql.internal.remote.Addresses;
import io.quadrille.sparql.internal.syntax.Parsed;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.QueryResultHandler;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.jspecify.annotations.Nullable;

/** Runs a query, and hands over its results up to the limit. */
public final class Queries {
  private Queries() {}

  /** Runs a SELECT or an ASK. */
  public static Outcome solutions(
      Parsed.Query query, GraphView graph, QueryOptions options, QueryResultHandler handler) {
    Allowance allowance = allow(query, options);
    if (query.form() == Form.ASK) {
      boolean answer;
      try (Evaluation rows = new Evaluation(graph, query.dataset(), allowance)) {
        rows.start(query.expression(), 1);
        answer = rows.next() != null;
      }
      handler.handleBoolean(answer);
      return new Outcome(1, false, allowance.plans());
    }
    List<String> variables = List.copyOf(query.expression().getBindingNames());
    Outcome outcome;
    try (Evaluation rows = new Evaluation(graph, query.dataset(), allowance)) {
      // One more than the limit tells whether it kept any back.
      rows.start(query.expression(), Math.max(options.limit(), options.limit() + 1));
      outcome =
          handOver(
              rows::next,
              () -> handler.startQueryResult(variables),
              handler::handleSolution,
              allowance);
    }
    handler.endQueryResult();
    return outcome;
  }

  /** Runs a CONSTRUCT or a DESCRIBE. */
  public static Outcome statements(
      Parsed.Query query, GraphView graph, QueryOptions options, RDFHandler handler) {
    Allowance allowance = allow(query, options);
    Runnable start =
        () -> {
          handler.startRDF();
          query.prefixes().forEach(handler::handleNamespace);
        };
    Outcome outcome;
    try (Evaluation rows = new Evaluation(graph, query.dataset(), allowance)) {
      rows.start(query.expression(), Long.MAX_VALUE);
      DistinctTriples triples = new DistinctTriples(rows, allowance.charge());
      outcome = handOver(triples::next, start, handler::handleStatement, allowance);
    }
    handler.endRDF();
    return outcome;
  }

  private static Allowance allow(Parsed.Query query, QueryOptions options) {
    Addresses.check(query.expression(), options);
    return new Allowance(options);
  }

  private static <T> Outcome handOver(
      Supplier<@Nullable T> results, Runnable start, Consumer<T> handler, Allowance allowance) {
    T next = results.get();
    start.run();
    long count = 0;
    while (next != null && count < allowance.options().limit()) {
      handler.accept(next);
      count++;
      allowance.checkpoint();
      next = results.get();
    }
    return new Outcome(count, next != null, allowance.plans());
  }
}
