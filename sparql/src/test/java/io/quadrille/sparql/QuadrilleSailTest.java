package io.quadrille.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleNamespace;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.query.explanation.GenericPlanNode;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryReadOnlyException;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.SailChangedEvent;
import org.eclipse.rdf4j.sail.SailReadOnlyException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What RDF4J's suites do not ask of a store. The other Sail*Test classes have more. */
class QuadrilleSailTest extends SailFixture {
  private static final String NAMESPACE = "urn:test:";

  @Test
  void aNamespaceIsNoStatement() {
    List<SailChangedEvent> events = new ArrayList<>();
    sail.addSailChangedListener(events::add);
    connection.begin();
    connection.setNamespace("test", NAMESPACE);
    assertNoStatements();
    connection.commit();

    assertNoStatements();
    assertThat(events).isEmpty();
    assertThat(connection.getNamespace("test")).isEqualTo(NAMESPACE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CLEAR ALL",
        "DROP NAMED",
        "DELETE WHERE { ?s ?p ?o }",
        "DELETE WHERE { GRAPH ?g { ?s ?p ?o } }"
      })
  void namespacesOutliveTheRemovalOfEverything(String removal) {
    connection.setNamespace("test", NAMESPACE);
    update("INSERT DATA { GRAPH :g { :a :p :b } }");

    update(removal);

    assertNoStatements();
    assertThat(QueryResults.asList(connection.getNamespaces()))
        .containsExactly(new SimpleNamespace("test", NAMESPACE));
  }

  @Test
  void aCopyOfTheGraphHasItsNamespaces() {
    connection.setNamespace("test", NAMESPACE);
    try (Graph copy = Graph.open("memory:");
        RepositoryConnection other = new SailRepository(new QuadrilleSail(copy)).getConnection()) {
      graph.copyTo(copy);

      assertThat(other.getNamespace("test")).isEqualTo(NAMESPACE);
    }
  }

  @Test
  void insertingDataDeclaresNoNamespaces() {
    update("INSERT DATA { :a :p :b }");

    assertThat(graph.export().toList()).containsExactly(quad("a", "p", "b"));
  }

  @Test
  void aReadOnlyGraphIsQueriedButNotChanged(@TempDir Path directory) {
    StoreConfig config = StoreConfig.of("lmdb", directory.toString());
    try (Graph writable = Graph.open(config)) {
      writable.add(quad("a", "p", "b"));
    }
    try (Graph fixed = Graph.open(config.withMode(StoreConfig.Mode.READ_ONLY));
        RepositoryConnection reader =
            new SailRepository(new QuadrilleSail(fixed)).getConnection()) {
      assertThat(reader.getRepository().isWritable()).isFalse();
      reader.begin();
      assertThatThrownBy(() -> reader.add(value("a"), value("p"), value("c")))
          .isInstanceOf(RepositoryReadOnlyException.class);
      assertThatThrownBy(reader::clear).isInstanceOf(RepositoryReadOnlyException.class);
      assertThatThrownBy(() -> reader.setNamespace("test", NAMESPACE))
          .isInstanceOf(RepositoryReadOnlyException.class);
      assertThatThrownBy(reader.prepareUpdate("DELETE WHERE { ?s ?p ?o }")::execute)
          .hasRootCauseInstanceOf(SailReadOnlyException.class);
      assertThat(reader.prepareBooleanQuery(PREFIX + "ASK { :a :p :b }").evaluate()).isTrue();
      reader.commit();

      assertThat(fixed.export().toList()).containsExactly(quad("a", "p", "b"));
    }
  }

  @Test
  void shuttingDownLeavesTheGraphOpen() {
    connection.close();
    repository.shutDown();

    assertThat(graph.add(quad("a", "p", "b")).added()).isOne();
  }

  @ParameterizedTest
  @ValueSource(strings = {"en_us", "en US", "é", "50%", "-"})
  void aMalformedLanguageTagComesBack(String tag) {
    Literal text = sail.getValueFactory().createLiteral("four", tag);
    connection.add(value("a"), value("p"), text);

    assertThat(QueryResults.asList(connection.getStatements(null, null, text)))
        .extracting(Statement::getObject)
        .containsExactly(text);
    assertThat(
            select("SELECT (LANG(?o) AS ?tag) { ?s ?p ?o }").get(0).getValue("tag").stringValue())
        .isEqualToIgnoringCase(tag);
  }

  @ParameterizedTest
  @EnumSource
  void anExplanationHasWhatItsLevelAsksFor(Explanation.Level level) {
    update("INSERT DATA { :a :p :b . :b :q :c , :d }");
    boolean isRun = level == Explanation.Level.Executed || level == Explanation.Level.Timed;
    List<String> reads = new ArrayList<>();
    store.beforeRead(() -> reads.add("read"));

    Explanation explanation = query("SELECT ?z { ?x :p ?y . ?y :q ?z }").explain(level);

    GenericPlanNode plan = explanation.toGenericPlanNode();
    assertThat(explanation.toString()).contains("urn:test:p", "urn:test:q");
    assertThat(explanation.toString().contains("BasicPattern"))
        .isEqualTo(level != Explanation.Level.Unoptimized);
    assertThat(plan.getResultSizeActual()).isEqualTo(isRun ? (Long) 2L : null);
    assertThat(plan.getTotalTimeActual() != null).isEqualTo(level == Explanation.Level.Timed);
    assertThat(reads.isEmpty()).isEqualTo(!isRun);
  }

  private void assertNoStatements() {
    assertThat(connection.size()).isZero();
    assertThat(connection.isEmpty()).isTrue();
    assertThat(QueryResults.asList(connection.getContextIDs())).isEmpty();
    assertThat(QueryResults.asList(connection.getStatements(null, null, null))).isEmpty();
    assertThat(select("SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }")).isEmpty();
    assertThat(select("SELECT * { ?s :p* ?o }")).isEmpty();
  }
}
