package io.quadrille.sparql.internal.eval;

import io.quadrille.Cursor;
import io.quadrille.Row;
import io.quadrille.sparql.RdfTerms;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.Dataset;
import org.jspecify.annotations.Nullable;

/** The named graphs of a query's dataset, listed when they are first needed. */
final class NamedGraphs {
  private final Strategy strategy;
  private final @Nullable Dataset dataset;
  private @Nullable List<Value> names;

  NamedGraphs(Strategy strategy, @Nullable Dataset dataset) {
    this.strategy = strategy;
    this.dataset = dataset;
  }

  List<Value> names() {
    if (names == null) {
      names =
          dataset == null || Labels.isWhole(dataset)
              ? labels()
              : List.copyOf(dataset.getNamedGraphs());
    }
    return names;
  }

  private List<Value> labels() {
    List<Value> labels = new ArrayList<>();
    try (Cursor<Row> rows = strategy.open(Reading.labelsInUse(strategy.graph()))) {
      rows.forEachRemaining(row -> labels.add(RdfTerms.toValue(row.get(Reading.LABEL))));
    }
    return labels;
  }
}
