package io.quadrille.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eclipse.rdf4j.common.transaction.IsolationLevels.READ_COMMITTED;
import static org.eclipse.rdf4j.common.transaction.IsolationLevels.SERIALIZABLE;
import static org.eclipse.rdf4j.common.transaction.IsolationLevels.SNAPSHOT;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.SailConflictException;
import org.eclipse.rdf4j.sail.SailConnectionListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Transactions of the Sail, beside one another and beside writers that use the graph directly. */
class SailTransactionTest extends SailFixture {
  private static final String EVERYTHING = "SELECT * { ?s ?p ?o }";
  private static final int INCREMENTS = 20;

  @ParameterizedTest
  @EnumSource
  void aLaterCommitIsSeenOnlyBelowSnapshot(IsolationLevels level) {
    connection.begin(level);
    connection.add(value("a"), value("p"), value("mine"));
    graph.add(quad("a", "p", "theirs"));

    assertThat(select(EVERYTHING)).hasSize(level.isCompatibleWith(SNAPSHOT) ? 1 : 2);
    assertThat(stored()).containsExactly(quad("a", "p", "theirs"));
    connection.rollback();
  }

  @Test
  void aNamespaceThatIsCommittedMeanwhileStaysHidden() {
    connection.begin(READ_COMMITTED);
    connection.add(value("a"), value("p"), value("b"));
    try (RepositoryConnection other = repository.getConnection()) {
      other.setNamespace("test", "urn:test:");
    }

    assertThat(select(EVERYTHING)).hasSize(1);
    connection.commit();
  }

  @ParameterizedTest
  @EnumSource
  void aResultIsFixedWhenItsQueryStartsAndOutlivesTheCommit(IsolationLevels level) {
    graph.add(quad("a", "p", "stored"));
    connection.begin(level);
    connection.add(value("a"), value("p"), value("earlier"));
    try (TupleQueryResult result = query(EVERYTHING).evaluate()) {
      connection.clear();
      connection.add(value("a"), value("p"), value("later"));
      connection.commit();

      assertThat(result.stream().map(row -> row.getValue("o")))
          .containsExactlyInAnyOrder(value("stored"), value("earlier"));
    }
    assertThat(stored()).containsExactly(quad("a", "p", "later"));
  }

  @Test
  void aSnapshotClearsOnlyWhatItCouldSee() {
    graph.add(quad("a", "p", "old"));
    connection.begin(SNAPSHOT);
    connection.clear();
    graph.add(quad("a", "p", "new"));
    connection.commit();

    assertThat(stored()).containsExactly(quad("a", "p", "new"));
  }

  @Test
  void aDirectWriteToWhatWasReadIsAConflictAlsoAfterPrepare() {
    connection.begin(SERIALIZABLE);
    update("INSERT { :seat :takenBy :ann } WHERE { FILTER NOT EXISTS { :seat :takenBy ?who } }");
    connection.prepare();
    graph.add(quad("seat", "takenBy", "bo"));

    assertThatThrownBy(connection::commit).hasCauseInstanceOf(SailConflictException.class);
    connection.rollback();
    assertThat(stored()).containsExactly(quad("seat", "takenBy", "bo"));
  }

  @Test
  void aDirectWriteElsewhereIsNoConflict() {
    connection.begin(SERIALIZABLE);
    update("INSERT { :seat :takenBy :ann } WHERE { FILTER NOT EXISTS { :seat :takenBy ?who } }");
    graph.add(quad("bench", "takenBy", "bo"));
    connection.commit();

    assertThat(stored()).hasSize(2);
  }

  @ParameterizedTest
  @EnumSource(names = {"SNAPSHOT", "SERIALIZABLE"})
  void onlySerializableRulesOutWriteSkew(IsolationLevels level) {
    String leave = "DELETE { :%s :is :onCall } WHERE { ?other :is :onCall FILTER(?other != :%<s) }";
    graph.add(quad("ann", "is", "onCall"), quad("bo", "is", "onCall"));
    try (RepositoryConnection other = repository.getConnection()) {
      connection.begin(level);
      other.begin(level);
      update(String.format(leave, "ann"));
      other.prepareUpdate(PREFIX + String.format(leave, "bo")).execute();
      connection.commit();

      assertThat(commits(other)).isEqualTo(level == SNAPSHOT);
    }
    assertThat(stored()).hasSize(level == SNAPSHOT ? 0 : 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noIncrementIsLostAmongThreads(boolean onDisk, @TempDir Path directory) {
    try (Graph counted = Graph.open(onDisk ? "lmdb:" + directory : "memory:")) {
      counted.add(Quad.of(term("hits"), term("are"), Term.literal(0)));
      Repository shared = new SailRepository(new QuadrilleSail(counted));
      Runnable bySparql = () -> incrementBySparql(shared);
      Runnable directly = () -> incrementDirectly(counted);

      Stream.of(bySparql, bySparql, bySparql, directly)
          .map(work -> CompletableFuture.runAsync(work, task -> new Thread(task).start()))
          .toList()
          .forEach(CompletableFuture::join);

      assertThat(counted.quads(QuadPattern.ALL).toList())
          .containsExactly(Quad.of(term("hits"), term("are"), Term.literal(4 * INCREMENTS)));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatOneSolutionInsertsIsNotDeletedByAnother(boolean withListener) {
    Model mirror = new LinkedHashModel();
    if (withListener) {
      ((NotifyingSailConnection) connection.getSailConnection())
          .addConnectionListener(new Mirror(mirror));
    }
    update("INSERT DATA { :a :p :b . :b :p :a . :c :p :d }");

    update("DELETE { ?x :p ?y } INSERT { ?y :p ?x } WHERE { ?x :p ?y }");

    assertThat(stored())
        .containsExactlyInAnyOrder(quad("a", "p", "b"), quad("b", "p", "a"), quad("d", "p", "c"));
    List<Statement> all = QueryResults.asList(connection.getStatements(null, null, null));
    assertThat(new ArrayList<>(mirror))
        .containsExactlyInAnyOrderElementsOf(withListener ? all : List.of());
  }

  private static void incrementBySparql(Repository repository) {
    String increment =
        "DELETE { :hits :are ?n } INSERT { :hits :are ?m } WHERE { :hits :are ?n BIND(?n + 1 AS ?m) }";
    try (RepositoryConnection own = repository.getConnection()) {
      for (int done = 0; done < INCREMENTS; done += commits(own) ? 1 : 0) {
        own.begin(SERIALIZABLE);
        own.prepareUpdate(PREFIX + increment).execute();
      }
    }
  }

  private static void incrementDirectly(Graph graph) {
    for (int done = 0; done < INCREMENTS; done++) {
      graph.update(
          transaction -> {
            Term hits = transaction.v(term("hits")).out(term("are")).first().orElseThrow();
            transaction.set(
                term("hits"), term("are"), Term.literal(Long.parseLong(hits.text()) + 1));
          });
    }
  }

  private static boolean commits(RepositoryConnection connection) {
    try {
      connection.commit();
      return true;
    } catch (RepositoryException refused) {
      assertThat(refused).hasCauseInstanceOf(SailConflictException.class);
      connection.rollback();
      return false;
    }
  }

  /** Follows the store by what it is told, which must be a real change each time. */
  @SuppressWarnings({"deprecation", "removal"}) // The interface still demands the old methods.
  private record Mirror(Model statements) implements SailConnectionListener {
    @Override
    public void statementAdded(Statement statement) {
      assertThat(statements.add(statement)).isTrue();
    }

    @Override
    public void statementRemoved(Statement statement) {
      assertThat(statements.remove(statement)).isTrue();
    }
  }
}
