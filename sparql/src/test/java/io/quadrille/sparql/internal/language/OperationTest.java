package io.quadrille.sparql.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException;
import io.quadrille.QueryException;
import io.quadrille.SyntaxException;
import io.quadrille.sparql.RdfTerms;
import io.quadrille.sparql.SparqlOperation;
import io.quadrille.sparql.SparqlOperation.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.AbstractTupleQueryResultHandler;
import org.eclipse.rdf4j.query.QueryResultHandler;
import org.eclipse.rdf4j.query.resultio.helpers.QueryResultCollector;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;
import org.junit.jupiter.api.Test;

class OperationTest extends Fixture {
  @Test
  void theFormTellsHowToRunIt() {
    assertThat(
            Stream.of("SELECT * {}", "ASK {}", "CONSTRUCT {} {}", "DESCRIBE <a>")
                .map(text -> SparqlOperation.parseQuery(text).form()))
        .containsExactly(Form.SELECT, Form.ASK, Form.GRAPH, Form.GRAPH);
    assertThat(SparqlOperation.parseUpdate("").form()).isEqualTo(Form.UPDATE);
    assertThatThrownBy(() -> SparqlOperation.parseQuery("ASK {}").update(graph, ALL))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void anUpdateIsNoQueryEvenOnceItHasRun() {
    run("CLEAR ALL");

    assertThatThrownBy(() -> SparqlOperation.parseQuery("CLEAR ALL"))
        .isInstanceOf(SyntaxException.class)
        .hasMessage("query:1:1: Expected a query, but this is an update");
  }

  @Test
  void valuesAreInTheirRdfForm() {
    hold("a p /b");
    StatementCollector triples = new StatementCollector();

    SparqlOperation.parseQuery("PREFIX x: <x/> CONSTRUCT WHERE { ?s ?p ?o }")
        .statements(graph, ALL, triples);

    assertThat(triples.getStatements()).containsExactly(RdfTerms.toStatement(quad("a p /b")));
    assertThat(triples.getNamespaces()).isEqualTo(Map.of("x", RdfTerms.BASE + "x/"));
    assertThat(objects(SparqlOperation.parseQuery("SELECT ?o { ?s ?p ?o }")))
        .containsExactly("quadrille:/b");
  }

  @Test
  void aRequestsDatasetReplacesThatOfAQuery() {
    hold("a p /1 g", "a p /2 h", "a p /3 http://x/i");
    SparqlOperation query =
        SparqlOperation.parseQuery(
            "SELECT ?o FROM <g> { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }");

    assertThat(objects(query.withDataset(List.of("h"), List.of()))).containsExactly("quadrille:/2");
    assertThat(objects(query.withDataset(List.of(), List.of("http://x/i"))))
        .containsExactly("quadrille:/3");
    assertThat(objects(query.withDataset(List.of(), List.of()))).containsExactly("quadrille:/1");
    assertThatThrownBy(() -> query.withDataset(List.of("a b"), List.of()))
        .isInstanceOf(QueryException.class)
        .hasMessage("The name of a graph must be an IRI, not \"a b\"");
  }

  @Test
  void aRequestsDatasetIsTheUsingOfAnUpdateThatHasNone() {
    hold("a p b g", "a p c h");
    List<String> graphs = List.of("g");

    SparqlOperation.parseUpdate("INSERT { ?s <q> ?o } WHERE { ?s <p> ?o }")
        .withDataset(graphs, List.of())
        .update(graph, ALL);

    assertStored("a p b g", "a p c h", "a q b");
    for (String own :
        List.of("WITH <h> INSERT {} WHERE {}", "CLEAR ALL; INSERT {} USING NAMED <h> WHERE {}")) {
      assertThatThrownBy(() -> SparqlOperation.parseUpdate(own).withDataset(graphs, List.of()))
          .isInstanceOf(QueryException.class)
          .hasMessageContaining("USING or WITH");
    }
  }

  @Test
  void aHandlerIsNotStartedByAQueryThatFailsBeforeItsFirstResult() {
    List<List<String>> starts = new ArrayList<>();
    QueryResultHandler handler =
        new AbstractTupleQueryResultHandler() {
          @Override
          public void startQueryResult(List<String> names) {
            starts.add(names);
          }
        };
    SparqlOperation sort =
        SparqlOperation.parseQuery("SELECT ?n ?m {" + numbers("n", 9) + "} ORDER BY ?n");

    assertThatThrownBy(() -> sort.solutions(graph, ALL.withMemoryBudget(0), handler))
        .isInstanceOf(AbortedException.class);
    assertThat(starts).isEmpty();
    sort.solutions(graph, ALL, handler);
    assertThat(starts).containsExactly(List.of("n", "m"));
  }

  private List<String> objects(SparqlOperation query) {
    QueryResultCollector rows = new QueryResultCollector();
    query.solutions(graph, ALL, rows);
    return rows.getBindingSets().stream().map(row -> row.getValue("o").stringValue()).toList();
  }
}
