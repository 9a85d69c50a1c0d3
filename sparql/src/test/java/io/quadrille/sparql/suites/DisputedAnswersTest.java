package io.quadrille.sparql.suites;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.sparql.QuadrilleSail;
import java.util.List;
import org.apache.jena.query.Dataset;
import org.apache.jena.query.DatasetFactory;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.update.UpdateAction;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The points on which we fail a case that MemoryStore passes. Jena answers as we do. */
class DisputedAnswersTest {
  private static final String PREFIX = "PREFIX : <urn:test:> ";
  private static final String DATA = PREFIX + "INSERT DATA { :a :p :x . :b :p :y . :a :q [] }";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT ?s { :a :q ?blank BIND(1 / 0 AS ?s) ?s :p ?o }                              | a b
          SELECT ?s { OPTIONAL { SELECT ?v { ?v :none ?o } } BIND(IF(BOUND(?v), :a, :b) AS ?s) } | b
          SELECT (IF(COUNT(*) = 2, :a, :b) AS ?s) { VALUES ?v { 1 UNDEF } }                  | a
          SELECT ?s { ?s :p ?any FILTER EXISTS { ?s :p ?o } } VALUES ?o { :x }               | a b
          SELECT ?s { ?s :p ?o OPTIONAL { BIND(1 AS ?n) MINUS { ?s :q ?w } } FILTER BOUND(?n) } | a b
          """)
  void theAnswerIsThatOfTheStandard(String query, String names) {
    String[] expected = names.replaceAll("\\w+", "urn:test:$0").split(" ", -1);

    assertThat(ours(PREFIX + query)).containsExactlyInAnyOrder(expected);
    assertThat(jenas(PREFIX + query)).containsExactlyInAnyOrder(expected);
  }

  private static List<String> ours(String query) {
    try (Graph graph = Graph.open("memory:");
        RepositoryConnection connection =
            new SailRepository(new QuadrilleSail(graph)).getConnection()) {
      connection.prepareUpdate(DATA).execute();
      return QueryResults.asList(connection.prepareTupleQuery(query).evaluate()).stream()
          .map(row -> row.getValue("s").stringValue())
          .toList();
    }
  }

  private static List<String> jenas(String query) {
    Dataset dataset = DatasetFactory.create();
    UpdateAction.parseExecute(DATA, dataset);
    try (QueryExecution execution = QueryExecution.dataset(dataset).query(query).build()) {
      return ResultSetFormatter.toList(execution.execSelect()).stream()
          .map(row -> row.get("s").toString())
          .toList();
    }
  }
}
