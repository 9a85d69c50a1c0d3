package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.quad;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.ClosedException;
import io.quadrille.ConfigurationException;
import io.quadrille.Cursor;
import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.StoreConfig;
import io.quadrille.Term;
import io.quadrille.Transaction;
import io.quadrille.Update;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.IdLevel;
import io.quadrille.conformance.internal.harness.Task;
import io.quadrille.spi.Budget;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.NodeCursor;
import io.quadrille.spi.Probes;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Opening and closing. What is used after its end throws, and never gives a short answer. */
@Covers(Clause.CLOSING)
abstract class LifecycleSuite extends Suite {
  /** More than any cursor may be expected to have read ahead. */
  private static final List<Quad> MANY = Graphs.numbered(0, Effort.share(5_000, 2_500));

  @Test
  @Covers(Clause.NEW_STORES)
  void aGraphOpensByItsConfiguration() {
    try (Graph graph = Graph.open(fixture().missingStore().withMode(StoreConfig.Mode.CREATE))) {
      graph.add(quad("a p b"));
      assertEquals(terms("b"), graph.v(iri("a")).out().toList());
    }
  }

  @Test
  @Covers(Clause.NEW_STORES)
  void twoStoresShareNothing() {
    try (Graph first = Graph.open(fixture().missingStore())) {
      first.add(quad("a p b"));
      add("c q d");
      assertHolds("c q d");
      assertEquals(quads("a p b"), first.export().toList());
    }
  }

  @Test
  @Covers(Clause.OPENING)
  void anUnknownOptionIsRefusedByName() {
    StoreConfig config = fixture().config().withOption("no-such-option", "1");
    assertMentions(
        assertThrows(ConfigurationException.class, () -> Graph.open(config)), "no-such-option");
  }

  @Test
  void aClosedStoreRefusesSnapshotsAndWrites() {
    QuadStore store = store();
    QuadWriter writer = store.writer();
    ChangeSet changes = ChangeSet.of(quads("a p b"), List.of());
    store.close();
    store.close();
    assertClosed(
        store::snapshot,
        () -> writer.apply(changes),
        () -> writer.apply(latest -> changes),
        () -> writer.load(QuadSource.of(quads("a p b"))));
  }

  @Test
  void closingASnapshotEndsItsReads() {
    assertReadsEnd(Snapshot::close);
    assertHolds(MANY);
  }

  @Test
  void closingAStoreEndsTheReadsOfItsSnapshots() {
    assertReadsEnd(snapshot -> store().close());
  }

  @Test
  void aClosedCursorRefusesToGoOn() {
    add(MANY);
    try (Snapshot snapshot = store().snapshot()) {
      for (Cursor<?> cursor :
          List.of(
              snapshot.match(QuadPattern.ALL), graph().v().cursor(), graph().export().cursor())) {
        assertTrue(cursor.hasNext());
        cursor.close();
        cursor.close();
        assertClosed(cursor::hasNext, cursor::next);
      }
    }
  }

  @Test
  void aClosedGraphRefusesEverything() {
    add(MANY);
    Graph graph = graph();
    GraphSnapshot snapshot = graph.snapshot();
    Cursor<Term> cursor = graph.v().cursor();
    assertTrue(cursor.hasNext());
    graph.close();
    graph.close();
    assertViewClosed(graph);
    assertViewClosed(snapshot);
    assertClosed(
        cursor::toList,
        graph::snapshot,
        () -> graph.add(quad("a p b")),
        () -> graph.update(tx -> tx.add(quad("a p b"))),
        () -> graph.load(QuadSource.of(quads("a p b"))));
    snapshot.close();
  }

  @Test
  void aClosedGraphSnapshotRefusesEverythingAndTheGraphGoesOn() {
    add(MANY);
    GraphSnapshot snapshot = graph().snapshot();
    Cursor<Term> cursor = snapshot.v().cursor();
    assertTrue(cursor.hasNext());
    snapshot.close();
    snapshot.close();
    assertViewClosed(snapshot);
    assertClosed(cursor::toList);
    assertEquals(MANY.size(), graph().stats().quads());
  }

  @Test
  void aTransactionEndsWithItsFunction() {
    List<Transaction> leaked = new ArrayList<>();
    graph().write(leaked::add);
    graph().update(leaked::add);
    for (Transaction transaction : leaked) {
      assertClosed(() -> transaction.add(quad("a p b")), () -> transaction.removeNode(iri("a")));
    }
    assertViewClosed((Update) leaked.get(1));
    assertHolds("");
  }

  @Test
  void closingUnderBusyThreadsEndsEachWithAClosedException() {
    add(MANY);
    Graph graph = graph();
    List<IntConsumer> work =
        List.of(
            i -> assertEquals(MANY.size(), graph.v().out(iri("p")).toList().size()),
            i -> assertEquals(MANY.size(), graph.quads(pattern("* p *")).toList().size()),
            i -> graph.add(Quad.of(iri("a"), iri("q"), literal(i))));
    CountDownLatch busy = new CountDownLatch(work.size());
    List<Task<ClosedException>> tasks =
        work.stream().map(step -> Task.start(() -> repeatUntilClosed(step, busy))).toList();
    Task.await(busy);
    graph.close();
    tasks.forEach(Task::join);
  }

  private static ClosedException repeatUntilClosed(IntConsumer step, CountDownLatch busy) {
    try {
      step.accept(0);
    } finally {
      busy.countDown();
    }
    return assertThrows(
        ClosedException.class, () -> IntStream.iterate(1, i -> i + 1).forEach(step));
  }

  private void assertReadsEnd(Consumer<Snapshot> end) {
    add(MANY);
    Snapshot snapshot = store().snapshot();
    Cursor<Quad> cursor = snapshot.match(QuadPattern.ALL);
    IdReader reader = snapshot.ids(Budget.unlimited());
    Probes all = new IdLevel(reader).probe(QuadPattern.ALL);
    IdCursor scan = reader.scan(all);
    NodeCursor nodes = reader.nodes();
    assertTrue(cursor.hasNext() && scan.next(new IdRows()) && nodes.next(new long[8]) > 0);

    end.accept(snapshot);
    assertClosed(
        cursor::toList,
        () -> snapshot.match(pattern("s1 * *")).toList(),
        () -> new IdLevel(reader).scan(all),
        () -> {
          while (scan.next(new IdRows())) {}
        },
        () -> {
          while (nodes.next(new long[8]) > 0) {}
        });
    scan.close();
    nodes.close();
    reader.close();
    snapshot.close();
  }

  private static void assertViewClosed(GraphView view) {
    assertClosed(
        view::stats,
        () -> view.contains(quad("s1 p 1")),
        () -> view.v().toList(),
        () -> view.v(iri("s1")).out().count(),
        () -> view.match(pattern("?s p ?o")).toList(),
        () -> view.quads(QuadPattern.ALL).toList(),
        () -> view.export().toList());
  }

  private static void assertClosed(Executable... uses) {
    for (int i = 0; i < uses.length; i++) {
      assertThrows(ClosedException.class, uses[i], "use number " + (i + 1));
    }
  }
}
