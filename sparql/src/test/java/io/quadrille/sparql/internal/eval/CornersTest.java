package io.quadrille.sparql.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import io.quadrille.sparql.QuadrilleSail;
import io.quadrille.sparql.SparqlOperation;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.query.resultio.helpers.QueryResultCollector;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Texts that RDF4J's own parser or steps would answer wrongly, and in silence. */
class CornersTest {
  private static final QueryOptions ALL = QueryOptions.DEFAULT.withLimit(0).withChanges();
  private static final String DATA =
      RandomQueries.PREFIX
          + """
          INSERT DATA {
            :a :p :b . :b :p :c . :c :p :a, :d . :e :p :e . :b :r :d .
            :a :q 1 . :b :q 2 . :c :q 2 . :d :q 'x' .
            GRAPH :g { :a :k :b ; :j 1 . :b :k :c }
            GRAPH :h { :c :k :d . :b :j 2 }
          }
          """;
  private static final Reference REFERENCE = new Reference(DATA);

  private final Graph graph = Graph.open("memory:");
  private final Repository repository = new SailRepository(new QuadrilleSail(graph));

  @BeforeEach
  void fill() {
    SparqlOperation.parseUpdate(DATA).update(graph, ALL);
  }

  @AfterEach
  void close() {
    repository.shutDown();
    graph.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "* { GRAPH ?g { ?x :k+ ?y } }",
        "* { GRAPH ?g { ?x :k* ?y } }",
        "* { GRAPH ?g { ?x :k? ?y } }",
        "* { GRAPH ?g { :a :k* ?y } }",
        "* { :a (:p*)? ?x }",
        "* { ?x :q ?o . ?y (:p?)+ ?x }",
        "* { ?x (:p/:p|^:r)+ :a }",
        "* { ?x :p+ ?x }",
        "* { :p :p* ?x }",
        "* { VALUES (?x ?y) { (:a UNDEF) (UNDEF :d) (:a :d) (:d :a) } ?x :p+ ?y }",
        "(COUNT(*) AS ?n) { }",
        "(COUNT(*) AS ?n) { :a :p+ :d }",
        "(COUNT(*) AS ?n) (SUM(1) AS ?m) { SELECT ?y { ?x :q ?o OPTIONAL { ?x :r ?y } } }",
        "(SUM(1) AS ?m) (MAX(COALESCE(?y, 0)) AS ?t) (GROUP_CONCAT('a') AS ?u) { ?x :none ?y }",
        "(COUNT(DISTINCT ?id) AS ?n) { ?x :q ?o BIND(UUID() AS ?id) ?x :p ?y }",
        "* { { ?x :p ?y } UNION { ?x :r ?z } FILTER(?x = :b) }",
        "* { { ?x :p ?y } UNION { ?x :r ?z } FILTER(!BOUND(?y)) }",
        "* { VALUES (?x ?y) { (:c UNDEF) } OPTIONAL { ?x :p ?y OPTIONAL { ?y :r ?z } FILTER(?y = :d) } }",
        "* { ?x :q ?o OPTIONAL { ?x :p ?y FILTER(?o = 1) { ?y :q ?v FILTER EXISTS { SELECT * { :a :p ?u } } } } }"
      })
  void theSailAndTheLanguageAnswerAsTheReference(String select) {
    RandomQueries.Case query = selecting(select);
    try (RepositoryConnection connection = repository.getConnection()) {
      assertThat(AgreementTest.answer(connection, query.text())).isEqualTo(REFERENCE.answer(query));
    }
    theLanguageAnswersAsTheReference(select);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "* { ?x :q ?o FILTER(?z = :d) OPTIONAL { ?x :r ?y } ?x :p ?z }",
        "* { ?x :q ?o OPTIONAL { ?x :p ?y OPTIONAL { ?y :r ?z } ?y :p ?z } }",
        "* { GRAPH :g { ?x :k ?y MINUS { ?x :j ?v } ?x ?p ?z } }",
        "* { GRAPH ?g { } }",
        "* { ?x :r ?y GRAPH :g { } }",
        "* { ?x :r ?y GRAPH :none { } }",
        "* { GRAPH ?g { BIND(1 AS ?x) FILTER NOT EXISTS { :a :k :b } } }",
        "* { ?x ^!(:p|:q|:k|:j) ?y }",
        "* { ?x :p|:r ?y, ?z }",
        "* { ?x :p|:r [ :q ?y ] }",
        "* { ?x :p/:p ?y, ?z ; :q ?o }"
      })
  void theLanguageAnswersAsTheReference(String select) {
    RandomQueries.Case query = selecting(select);
    QueryResultCollector rows = new QueryResultCollector();

    SparqlOperation.parseQuery(query.text()).solutions(graph, ALL, rows);

    assertThat(rows.getBindingSets().stream().map(AgreementTest::line).sorted())
        .containsExactlyElementsOf(REFERENCE.answer(query));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ASK { ?s :q ?o } VALUES ?s { :d }                      | true
          ASK { ?s :q ?o } VALUES ?s { :e }                      | false
          ASK { ?s :q ?o } GROUP BY ?o HAVING (COUNT(*) > 1)     | true
          ASK { ?s :q ?o } GROUP BY ?o HAVING (COUNT(*) > 2)     | false
          ASK FROM :g { ?s :k ?o } OFFSET 1                      | true
          ASK FROM :g { ?s :k ?o } OFFSET 2                      | false
          ASK { :b :q ?o . :b :p? ?y FILTER(?o = 2 && ?y != ?o) } | true
          """)
  void anAskSeesAllItsRows(String ask, boolean answer) {
    assertThat(run(ask)).containsExactly(answer);
  }

  @Test
  void theSailJoinsTheValuesAfterAnAskToAllItsRows() {
    try (RepositoryConnection connection = repository.getConnection()) {
      for (String node : List.of(":a", ":d", ":e")) {
        String ask = RandomQueries.PREFIX + "ASK { ?s :q ?o } VALUES ?s { " + node + " }";
        assertThat(connection.prepareBooleanQuery(ask).evaluate()).isEqualTo(!node.equals(":e"));
      }
    }
  }

  @Test
  void theValuesAfterADescribePickItsNodes() {
    assertThat(run("DESCRIBE ?s { ?s :p ?o } VALUES ?s { :e }")).hasSize(1);
    assertThat(run("DESCRIBE ?s VALUES ?s { :e }")).hasSize(1);
  }

  @Test
  void anEmptyTemplateConstructsNothing() {
    assertThat(run("construct {} { ?s :p ?o }")).isEmpty();
  }

  @Test
  void anUpdateKeepsTheVariablesBeforeAnOptionalStep() {
    run("INSERT { ?y :z ?o } WHERE { :a :q ?o . ?x :q ?o . ?x :p? ?y }");

    assertThat(run("SELECT * { ?y :z 1 }")).hasSize(2);
  }

  @Test
  void anUpdateWithAGraphStillSeesTheOthers() {
    run(
        "WITH :g DELETE { ?s ?p ?o } WHERE { ?s ?p ?o FILTER NOT EXISTS { GRAPH :h { ?s :j 2 } } }");
    run("WITH :new INSERT { :a :k :a } WHERE { }");

    assertThat(run("SELECT * { GRAPH :g { ?s ?p ?o } }")).hasSize(1);
    assertThat(run("ASK { GRAPH :g { :b :k :c } GRAPH :new { :a :k :a } :a :q 1 }"))
        .containsExactly(true);
  }

  private static RandomQueries.Case selecting(String select) {
    return new RandomQueries.Case("SELECT ", List.of(), List.of(), select);
  }

  private List<Object> run(String text) {
    List<Object> results = new ArrayList<>();
    QueryLanguage.named("sparql").run(graph, RandomQueries.PREFIX + text, ALL, results::add);
    return results;
  }
}
