package io.quadrille.sparql.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.language.QueryOptions;
import io.quadrille.sparql.QuadrilleSail;
import io.quadrille.sparql.SparqlOperation;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.resultio.helpers.QueryResultCollector;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded queries get the answers that the standard gives them, however they are arranged. */
class AgreementTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"memory:, 1, 2000", "lmdb:DIR, 2, 300", "jdbc:sqlite:DIR/store.db, 3, 300"})
  void onEachKindOfBackend(String url, long seed, int queries) {
    try (Graph graph = Graph.open(url.replace("DIR", directory.toString()))) {
      compare(graph, seed, queries, connection -> {});
    }
  }

  @Test
  void inATransactionThatHasTheDataOnlyAsItsOwnChanges() {
    try (Graph graph = Graph.open("memory:")) {
      compare(graph, 4, 300, connection -> connection.begin(IsolationLevels.SERIALIZABLE));
      assertThat(graph.stats().quads()).isZero();
    }
  }

  @Test
  void withinTheLimitsOfTheLanguage() {
    RandomQueries random = new RandomQueries(5).inAnyOrder();
    String data = random.data();
    Reference reference = new Reference(data);
    QueryOptions options = QueryOptions.DEFAULT.withLimit(0).withChanges();
    try (Graph graph = Graph.open("memory:")) {
      SparqlOperation.parseUpdate(data).update(graph, options);
      for (int i = 0; i < 600; i++) {
        RandomQueries.Case query = random.query();
        QueryResultCollector rows = new QueryResultCollector();
        SparqlOperation.parseQuery(query.text()).solutions(graph, options, rows);
        assertThat(rows.getBindingSets().stream().map(AgreementTest::line).sorted())
            .as(query.text())
            .containsExactlyElementsOf(reference.answer(query));
      }
    }
  }

  private static void compare(
      Graph graph, long seed, int queries, Consumer<RepositoryConnection> prepare) {
    RandomQueries random = new RandomQueries(seed);
    String data = random.data();
    Reference reference = new Reference(data);
    Repository repository = new SailRepository(new QuadrilleSail(graph));
    try (RepositoryConnection connection = repository.getConnection()) {
      prepare.accept(connection);
      connection.prepareUpdate(data).execute();
      int answered = 0;
      for (int i = 0; i < queries; i++) {
        RandomQueries.Case query = random.query();
        List<String> expected = reference.answer(query);
        answered += expected.size() > 1 ? 1 : 0;
        assertThat(answer(connection, query.text())).as(query.text()).isEqualTo(expected);
      }
      assertThat(answered).isGreaterThan(queries / 4);
    } finally {
      repository.shutDown();
    }
  }

  static List<String> answer(RepositoryConnection connection, String query) {
    try (TupleQueryResult rows = connection.prepareTupleQuery(query).evaluate()) {
      return rows.stream().map(AgreementTest::line).sorted().toList();
    }
  }

  static String line(BindingSet row) {
    SortedMap<String, String> terms = new TreeMap<>();
    for (Binding binding : row) {
      String language =
          binding.getValue() instanceof Literal text ? text.getLanguage().orElse("") : "";
      terms.put(binding.getName(), binding.getValue().stringValue() + language);
    }
    return terms.toString();
  }
}
