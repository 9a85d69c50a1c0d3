package io.quadrille.sparql;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.quadrille.Quad;
import io.quadrille.StorageException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Work that is cut short: by the store, a time limit, another thread or an interrupt. */
@Timeout(value = 5, unit = MINUTES)
class SailFailureTest extends SailFixture {
  private static final String COUNT_FOR_EVER = endless("(COUNT(*) AS ?n)", "?s# ?p# ?o# .");

  private final StorageException failure = new StorageException("The disk is on fire");

  @BeforeEach
  void addAChain() {
    update("INSERT DATA { :a :p :b . :b :p :c . :c :q :d . GRAPH :g { :e :q :f , :h } }");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * { ?x :p ?y . ?y ?q ?z }",
        "SELECT * { ?x :p ?y OPTIONAL { ?y :q ?z } }",
        "SELECT * { ?x :p ?y FILTER EXISTS { ?y :q ?z } }",
        "SELECT * { ?x :p ?y FILTER(NOT EXISTS { ?y :q ?z } || false) }",
        "SELECT * { ?x :p ?y BIND(COALESCE(EXISTS { ?y :q ?z }, 0) AS ?found) }",
        "SELECT * { ?x :p ?y OPTIONAL { ?y :p ?z FILTER EXISTS { ?z :q ?w } } }",
        "SELECT * { ?x :p ?y MINUS { ?y :q ?z } }",
        "SELECT * { ?x :p ?y } ORDER BY (EXISTS { ?y :q ?z })",
        "SELECT * { :a :p* ?y }",
        "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }",
        "SELECT (SUM(IF(EXISTS { ?y :q ?z }, 1, 0)) AS ?n) { ?x :p ?y }",
        "SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p"
      })
  void aFailureAtAnyReadOfAQueryIsThrown(String query) {
    assertEveryFailureIsThrown(() -> select(query));
  }

  @Test
  void aFailureAtAnyOtherReadIsThrown() {
    connection.setNamespace("test", "urn:test:");
    assertEveryFailureIsThrown(
        () -> QueryResults.asList(connection.getStatements(null, null, null)));
    assertEveryFailureIsThrown(() -> QueryResults.asList(connection.getContextIDs()));
    assertEveryFailureIsThrown(() -> QueryResults.asList(connection.getNamespaces()));
    assertEveryFailureIsThrown(() -> connection.hasStatement(null, value("q"), null, false));
    assertEveryFailureIsThrown(() -> connection.size(value("g")));
    assertEveryFailureIsThrown(() -> connection.prepareBooleanQuery("ASK { ?s ?p ?o }").evaluate());
    assertEveryFailureIsThrown(
        () -> QueryResults.asList(connection.prepareGraphQuery(PREFIX + "DESCRIBE :b").evaluate()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DELETE { ?x :p ?y } INSERT { ?y :p ?x } WHERE { ?x :p ?y }",
        "COPY :g TO DEFAULT",
        "COPY SILENT :g TO DEFAULT",
        "MOVE SILENT :g TO :other",
        "CLEAR SILENT NAMED"
      })
  void anUpdateThatFailsAtAnyReadChangesNothing(String update) {
    List<Quad> before = stored();

    assertEveryFailureIsThrown(
        () -> {
          try {
            update(update);
          } catch (RDF4JException thrown) {
            assertThat(stored()).containsExactlyInAnyOrderElementsOf(before);
            throw thrown;
          }
        });
  }

  @Test
  void aCommitThatFailsIsThrownAndTheNextOneWorks() {
    store.beforeCommit(
        () -> {
          store.beforeCommit(() -> {});
          throw failure;
        });
    connection.begin();
    connection.add(value("x"), value("p"), value("lost"));
    assertThatThrownBy(connection::commit)
        .isInstanceOf(RepositoryException.class)
        .hasRootCause(failure);
    connection.rollback();
    connection.add(value("x"), value("p"), value("kept"));

    assertThat(stored()).contains(quad("x", "p", "kept")).doesNotContain(quad("x", "p", "lost"));
  }

  @Test
  void aQueryEndsAtItsTimeLimit() {
    TupleQuery query = query(COUNT_FOR_EVER);
    query.setMaxExecutionTime(1);

    assertThatThrownBy(() -> QueryResults.asList(query.evaluate()))
        .isInstanceOf(QueryInterruptedException.class);
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
    awaitNoSnapshots();
  }

  @Test
  void anExplanationEndsAtItsTimeLimit() {
    TupleQuery query = query(COUNT_FOR_EVER);
    query.setMaxExecutionTime(1);

    assertThat(query.explain(Explanation.Level.Executed).toGenericPlanNode().getTimedOut())
        .isTrue();
    awaitNoSnapshots();
  }

  @ParameterizedTest
  @CsvSource({
    "(MAX(?o19) AS ?n), ?s# ?p# ?o# .",
    "DISTINCT ?s0 ?s19, ?s# ?p# ?o# .",
    "(COUNT(*) AS ?n), VALUES ?v# { 1 2 3 4 5 }",
    "(COUNT(*) AS ?n), { SELECT ?s# { ?s# ?p ?o } }"
  })
  void closingAResultStopsWorkThatReadsNoMore(String selection, String part) {
    TupleQueryResult result = query(endless(selection, part) + " OFFSET 100").evaluate();
    CompletableFuture<Void> closing =
        CompletableFuture.runAsync(
            result::close, CompletableFuture.delayedExecutor(200, MILLISECONDS));

    assertThat(result.hasNext()).isFalse();
    closing.join();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anotherThreadCanCloseAResultThatIsBeingRead(boolean inTransaction) {
    if (inTransaction) {
      connection.begin();
    }
    TupleQueryResult result = query(COUNT_FOR_EVER).evaluate();
    store.beforeRead(
        () -> {
          store.beforeRead(() -> {});
          CompletableFuture.runAsync(result::close).join();
        });

    assertThat(result.hasNext()).isFalse();
    assertThat(connection.size()).isEqualTo(5);
    if (inTransaction) {
      connection.commit();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"SELECT * { ?s ?p ?o }", "SELECT * { :a :p* ?y } ORDER BY ?y"})
  void anInterruptIsNotTakenForTheEnd(String query) {
    store.beforeRead(Thread.currentThread()::interrupt);

    Throwable thrown = catchThrowable(() -> select(query));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(QueryInterruptedException.class);
  }

  @Test
  void closingAConnectionEndsTheResultsThatWereLeftOpen() {
    try (TupleQueryResult outside = query("SELECT * { ?s ?p ?o }").evaluate()) {
      connection.begin();
      try (TupleQueryResult inside = query("SELECT * { ?s ?p ?o }").evaluate()) {
        assertThatThrownBy(connection::close).hasMessageContaining("before all iterations");

        assertThat(store.openSnapshots()).isZero();
        assertThatThrownBy(outside::hasNext).isInstanceOf(QueryEvaluationException.class);
        assertThatThrownBy(inside::hasNext).isInstanceOf(QueryEvaluationException.class);
      }
    }
  }

  /** Fails the first read, then the second, and so on until the work needs no more. */
  private void assertEveryFailureIsThrown(Runnable work) {
    for (int failing = 1; ; failing++) {
      AtomicInteger left = new AtomicInteger(failing);
      store.beforeRead(
          () -> {
            if (left.decrementAndGet() == 0) {
              throw failure;
            }
          });
      Throwable thrown = catchThrowable(work::run);
      assertThat(store.openSnapshots()).as("snapshots after read %d failed", failing).isZero();
      if (left.get() > 0) {
        assertThat(thrown).isNull();
        assertThat(failing).as("reads").isGreaterThan(1);
        return;
      }
      assertThat(thrown)
          .as("read %d failed", failing)
          .isInstanceOf(RDF4JException.class)
          .hasRootCause(failure);
    }
  }

  /** The timer's thread may be the one that lets the snapshot go. */
  private void awaitNoSnapshots() {
    while (store.openSnapshots() > 0 && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  /** A cross product of twenty parts, in each of which # is its number. */
  private static String endless(String selection, String part) {
    return IntStream.range(0, 20)
        .mapToObj(i -> part.replace("#", Integer.toString(i)))
        .collect(Collectors.joining(" ", "SELECT " + selection + " { ", " }"));
  }
}
