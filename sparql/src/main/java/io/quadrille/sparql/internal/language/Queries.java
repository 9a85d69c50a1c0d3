package io.quadrille.sparql.internal.language;

import io.quadrille.GraphSnapshot;
import io.quadrille.GraphView;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryOptions;
import io.quadrille.sparql.SparqlOperation.Form;
import io.quadrille.sparql.internal.eval.Strategy;
import io.quadrille.sparql.internal.syntax.Parsed;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResultHandler;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.rio.RDFHandler;

/** Runs a query on one state of a graph. */
public final class Queries {
  private Queries() {}

  public static Outcome solutions(
      Parsed.Query query, GraphView graph, QueryOptions options, QueryResultHandler handler) {
    if (query.form() == Form.ASK) {
      handler.handleBoolean(run(query, graph, options, () -> {}, row -> {}).results() > 0);
      return new Outcome(1, false, List.of());
    }
    List<String> names = List.copyOf(query.expression().getBindingNames());
    Outcome outcome =
        run(query, graph, options, () -> handler.startQueryResult(names), handler::handleSolution);
    handler.endQueryResult();
    return outcome;
  }

  public static Outcome statements(
      Parsed.Query query, GraphView graph, QueryOptions options, RDFHandler handler) {
    Outcome outcome =
        run(
            query,
            graph,
            options,
            handler::startRDF,
            row -> {
              if (row.getValue("subject") instanceof Resource subject
                  && row.getValue("predicate") instanceof IRI predicate
                  && row.getValue("object") != null) {
                handler.handleStatement(
                    SimpleValueFactory.getInstance()
                        .createStatement(subject, predicate, row.getValue("object")));
              }
            });
    handler.endRDF();
    return outcome;
  }

  private static Outcome run(
      Parsed.Query query,
      GraphView graph,
      QueryOptions options,
      Runnable start,
      Consumer<BindingSet> each) {
    try (GraphSnapshot snapshot = graph.snapshot()) {
      Strategy strategy = new Strategy(snapshot, query.dataset(), null);
      try (CloseableIteration<BindingSet> rows =
          strategy.solutions(
              strategy.optimized(query.expression(), EmptyBindingSet.getInstance()))) {
        boolean more = rows.hasNext();
        start.run();
        long count = 0;
        for (; more && count < options.limit(); count++, more = rows.hasNext()) {
          each.accept(rows.next());
        }
        return new Outcome(count, more, List.of());
      }
    }
  }
}
