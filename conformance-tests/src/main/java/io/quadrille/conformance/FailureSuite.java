package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.quad;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Cursor;
import io.quadrille.Filter;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.QuadrilleException;
import io.quadrille.Query;
import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.Transaction;
import io.quadrille.Traversal;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Spy;
import io.quadrille.conformance.internal.harness.Spy.Call;
import io.quadrille.spi.QuadSource;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A store's failure reaches the caller, never as a short answer, and the next call works. */
@Covers(Clause.NO_SILENT_FAILURES)
abstract class FailureSuite extends Suite {
  private static final List<Quad> QUADS = Graphs.numbered(0, 20);

  @ParameterizedTest
  @EnumSource(names = {"SNAPSHOT", "ROW", "ENCODE", "DECODE"})
  void aQueryFailsWhereverItsStoreDoes(Call call) {
    add(QUADS);
    Spy spy = new Spy(store());
    Graph graph = Graph.of(spy);
    Traversal subjects = graph.v().has(iri("p"));
    List<Query<?>> queries =
        List.of(
            subjects.out().order(),
            subjects.saveOptional(iri("p"), "x").rows(),
            subjects.except(subjects.filter(Filter.like("s1%"))).union(subjects),
            subjects.followRecursive(iri("p")),
            subjects.shortestPath(graph.v(literal(7))),
            graph.match(pattern("?s p ?o"), pattern("?t p ?o")),
            graph.quads(pattern("* p *")),
            graph.export());
    long failures = 0;
    for (Query<?> query : queries) {
      long before = spy.count(call);
      List<?> expected = query.toList();
      long calls = spy.count(call) - before;
      for (int n = 1; n <= calls; n += n < 5 ? 1 : 7) {
        assertFails(spy, call, n, query::toList);
        failures++;
      }
      assertSameBag(expected, query.toList(), "the next run");
    }
    assertTrue(failures > 0, "no query made such a call");
  }

  @Test
  void aCursorThatFailedDoesNotPretendToHaveEnded() {
    add(QUADS);
    Spy spy = new Spy(store());
    spy.at(
        Call.ROW,
        5,
        () -> {
          throw new StorageException("The disk failed");
        });
    try (Cursor<Term> cursor = Graph.of(spy).v().out().cursor()) {
      assertThrows(StorageException.class, () -> cursor.forEachRemaining(node -> {}));
      assertThrows(QuadrilleException.class, cursor::hasNext);
    }
  }

  @Test
  @Covers(Clause.ALL_OR_NOTHING)
  void aWriteThatFailsChangesNothingAndTheNextWorks() {
    add(QUADS);
    Spy spy = new Spy(store());
    Graph graph = Graph.of(spy);
    Consumer<Transaction> replace = tx -> tx.removeMatching(QuadPattern.ALL).add(quad("a p b"));
    assertFails(spy, Call.COMMIT, 1, () -> graph.add(quad("a p b")));
    assertFails(spy, Call.COMMIT, 1, () -> graph.write(replace));
    assertFails(spy, Call.COMMIT, 1, () -> graph.update(replace));
    assertFails(spy, Call.COMMIT, 1, () -> graph.load(QuadSource.of(quads("a p b"))));
    assertFails(spy, Call.ROW, 5, () -> graph.write(replace));
    assertFails(
        spy, Call.ROW, 5, () -> graph.update(tx -> tx.quads(QuadPattern.ALL).forEach(tx::remove)));
    assertHolds(QUADS);
    assertChanged(1, QUADS.size(), graph.write(replace));
    assertKeeps("a p b");
  }

  @Test
  @Covers(Clause.CLOSING)
  void aQueryThatIsAbandonedLeavesNothingOpen() {
    add(Graphs.numbered(0, 3_000));
    Spy spy = new Spy(store());
    Graph graph = Graph.of(spy);
    for (Query<?> query :
        List.<Query<?>>of(graph.v().out().in(), graph.match(pattern("?s p ?o")), graph.export())) {
      assertTrue(query.first().isPresent());
      try (Stream<?> results = query.stream()) {
        assertEquals(3, results.limit(3).count());
      }
      assertThrows(
          IllegalStateException.class,
          () ->
              query.forEach(
                  result -> {
                    throw new IllegalStateException("mine");
                  }));
      assertEquals(0, spy.leftOpen());
    }
  }

  private static void assertFails(Spy spy, Call call, int n, Executable action) {
    StorageException failure = new StorageException("The disk failed");
    spy.at(
        call,
        n,
        () -> {
          throw failure;
        });
    assertSame(failure, assertThrows(StorageException.class, action, call + " number " + n));
    assertEquals(0, spy.leftOpen(), "left open after a failure at " + call + " number " + n);
  }
}
