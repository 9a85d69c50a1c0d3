package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static io.quadrille.conformance.internal.harness.Checks.assertState;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadrille.Cursor;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.IdLevel;
import io.quadrille.conformance.internal.harness.Task;
import io.quadrille.spi.Budget;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A snapshot is fixed when it is opened, and neither waits for a writer nor holds one up. */
abstract class IsolationSuite extends Suite {
  @Test
  void aSnapshotIsFixedWhenOpenedAndNotAtItsFirstRead() {
    long version = add("a p b").version();
    try (Snapshot snapshot = store().snapshot();
        GraphSnapshot view = graph().snapshot()) {
      Task.elsewhere(() -> apply(quads("c q d"), quads("a p b")));
      assertEquals(version, snapshot.version());
      assertState(quads("a p b"), snapshot);
      assertEquals(new Stats(1, 3, version), view.stats());
      assertEquals(terms("b"), view.v(terms("a c")).out().toList());
    }
  }

  @Test
  void aSnapshotDoesNotKnowTermsThatCameLater() {
    add("a p b");
    try (Snapshot old = store().snapshot()) {
      add("later p b");
      assertHolds("a p b, later p b");
      try (IdReader reader = old.ids(Budget.unlimited())) {
        assertEquals(terms("a"), new IdLevel(reader).retained(terms("later a")));
      }
    }
  }

  @Test
  void oldAndNewSnapshotsEachFindATermThatWasRemovedAndAddedAgain() {
    add("a p b");
    try (Snapshot first = store().snapshot()) {
      assertState(quads("a p b"), first);
      remove("a p b");
      try (Snapshot second = store().snapshot()) {
        add("x y z");
        add("b p a");
        for (int round = 0; round < 2; round++) {
          assertHolds("x y z, b p a");
          assertState(quads("a p b"), first);
          assertState(List.of(), second);
        }
      }
    }
  }

  @Test
  void manySnapshotsEachKeepTheirOwnState() {
    List<Snapshot> snapshots = new ArrayList<>();
    // Few versions, since a database server may need a connection for each.
    for (int i = 0; i < 20; i++) {
      apply(List.of(Graphs.numbered(i)), List.of(Graphs.numbered(i - 1)));
      Stream.generate(store()::snapshot).limit(10).forEach(snapshots::add);
    }
    for (int i = 0; i < snapshots.size(); i++) {
      try (Snapshot snapshot = snapshots.get(i)) {
        assertState(List.of(Graphs.numbered(i / 10)), snapshot);
      }
    }
  }

  @Test
  void closingOneSnapshotLeavesAnotherOfTheSameVersion() {
    add("a p b");
    try (Snapshot kept = store().snapshot()) {
      Snapshot other = store().snapshot();
      other.close();
      other.close();
      remove("a p b");
      Graphs.numbered(0, 10).forEach(quad -> add(List.of(quad)));
      assertState(quads("a p b"), kept);
    }
  }

  @Test
  void aQueryKeepsItsStateWhileEverythingIsReplaced() {
    List<Quad> quads = Graphs.numbered(0, 3_000);
    add(quads);
    try (Cursor<Quad> matched = graph().quads(QuadPattern.ALL).cursor();
        Cursor<Quad> crossed = graph().v().out().quads().cursor()) {
      List<Quad> seen = new ArrayList<>(List.of(matched.next(), crossed.next()));
      remove(quads);
      graph().load(QuadSource.of(Graphs.numbered(3_000, 6_000)));
      add(Graphs.numbered(6_000, 7_000));
      matched.forEachRemaining(seen::add);
      crossed.forEachRemaining(seen::add);
      assertSameBag(Stream.concat(quads.stream(), quads.stream()).toList(), seen, "both queries");
    }
  }

  @Test
  void aThreadMayWriteForEachRowThatItReads() {
    add(Graphs.numbered(0, 1_000));
    AtomicInteger seen = new AtomicInteger();
    graph()
        .quads(pattern("* p *"))
        .forEach(
            quad -> {
              graph().add(Quad.of(quad.subject(), iri("p"), iri("seen")));
              seen.incrementAndGet();
            });
    assertEquals(1_000, seen.get());
    assertEquals(2_000, graph().stats().quads());
  }

  @Test
  void aReaderSeesNoPartOfAWriteThatIsUnderWay() {
    List<Quad> before = quads("a p b, a p c g, d q 1");
    List<Quad> after = quads("a p e, f r 2 g, d q 3");
    add(before);
    Runnable read = () -> Task.elsewhere(() -> assertHolds(before));
    apply(pausing(after, read), pausing(before, read));
    assertHolds(after);
  }

  @Test
  void aReaderDoesNotWaitForAWritersTurnToEnd() {
    add("a p b");
    store()
        .writer()
        .apply(
            latest -> {
              Task.elsewhere(() -> assertHolds("a p b"));
              return ChangeSet.of(quads("a p c"), List.of());
            });
    assertHolds("a p b, a p c");
  }

  @Test
  void aSnapshotAndItsCursorsMayMoveBetweenThreads() {
    List<Quad> quads = Graphs.numbered(0, 2_500);
    add(quads);
    Snapshot snapshot = Task.start(store()::snapshot).join();
    Cursor<Quad> cursor = snapshot.match(QuadPattern.ALL);
    List<Quad> seen = new ArrayList<>(List.of(cursor.next()));
    Task.elsewhere(() -> seen.addAll(cursor.toList()));
    Task.elsewhere(snapshot::close);
    assertSameBag(quads, seen, "a cursor read by two threads in turn");
  }

  private static Iterable<Quad> pausing(List<Quad> quads, Runnable pause) {
    return () -> quads.stream().peek(quad -> pause.run()).iterator();
  }
}
