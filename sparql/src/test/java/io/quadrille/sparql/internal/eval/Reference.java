package io.quadrille.sparql.internal.eval;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.jena.graph.Node;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.UpdateExec;

/** Answers by Jena's reference engine, which evaluates the standard's algebra as it is written. */
final class Reference {
  private final DatasetGraph all = DatasetGraphFactory.createTxnMem();
  private final Map<List<List<String>>, DatasetGraph> datasets = new HashMap<>();

  Reference(String insertion) {
    UpdateExec.dataset(all).update(insertion).execute();
  }

  /** A sorted line for each solution. */
  List<String> answer(RandomQueries.Case query) {
    DatasetGraph dataset =
        datasets.computeIfAbsent(
            List.of(query.from(), query.fromNamed()), unused -> dataset(query));
    QueryIterator rows =
        Algebra.execRef(Algebra.compile(QueryFactory.create(query.withoutDataset())), dataset);
    List<String> lines = new ArrayList<>();
    rows.forEachRemaining(row -> lines.add(line(row)));
    return lines.stream().sorted().toList();
  }

  private DatasetGraph dataset(RandomQueries.Case query) {
    boolean whole = query.from().isEmpty();
    DatasetGraph dataset = DatasetGraphFactory.createTxnMem();
    for (Quad quad : all.stream().toList()) {
      String name = quad.isDefaultGraph() ? RandomQueries.NO_GRAPH : quad.getGraph().getLocalName();
      if (whole || query.from().contains(name)) {
        dataset.getDefaultGraph().add(quad.asTriple());
      }
      if (whole ? !quad.isDefaultGraph() : query.fromNamed().contains(name)) {
        dataset.add(quad);
      }
    }
    return dataset;
  }

  private static String line(Binding row) {
    SortedMap<String, String> terms = new TreeMap<>();
    row.forEach(
        (variable, node) -> {
          if (variable.isNamedVar()) {
            terms.put(variable.getName(), text(node));
          }
        });
    return terms.toString();
  }

  private static String text(Node node) {
    return node.isURI() ? node.getURI() : node.getLiteralLexicalForm() + node.getLiteralLanguage();
  }
}
