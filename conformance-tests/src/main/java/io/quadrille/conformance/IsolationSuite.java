package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static io.quadrille.conformance.internal.harness.Checks.assertState;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Cursor;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.StorageException;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Effort;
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
@Covers(Clause.FIXED_SNAPSHOTS)
abstract class IsolationSuite extends Suite {
  private static final int LEAST_OPEN_VERSIONS =
      Math.max(4, Integer.getInteger("quadrille.conformance.versions", 0));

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
    for (int i = 0; i < 20; i++) {
      apply(List.of(Graphs.numbered(i)), List.of(Graphs.numbered(i - 1)));
      try {
        snapshots.addAll(Stream.generate(store()::snapshot).limit(10).toList());
      } catch (StorageException refused) {
        // A database server may need a connection for each version, and have no more.
        assertTrue(i >= LEAST_OPEN_VERSIONS, () -> "too few versions can be open: " + refused);
        break;
      }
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
  @Covers(Clause.NO_WAITING)
  void aThreadMayWriteForEachRowThatItReads() {
    int rows = Effort.share(1_000, 50);
    add(Graphs.numbered(0, rows));
    AtomicInteger seen = new AtomicInteger();
    graph()
        .quads(pattern("* p *"))
        .forEach(
            quad -> {
              graph().add(Quad.of(quad.subject(), iri("p"), iri("seen")));
              seen.incrementAndGet();
            });
    assertEquals(rows, seen.get());
    assertEquals(2L * rows, graph().stats().quads());
  }

  @Test
  @Covers(Clause.WHOLE_COMMITS)
  void aReaderSeesNoPartOfAWriteThatIsUnderWay() {
    List<Quad> before = quads("a p b, a p c g, d q 1");
    List<Quad> after = quads("a p e, f r 2 g, d q 3");
    add(before);
    Runnable read = () -> Task.elsewhere(() -> assertHolds(before));
    apply(pausing(after, read), pausing(before, read));
    assertHolds(after);
  }

  @Test
  @Covers(Clause.NO_WAITING)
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
  @Covers(Clause.THREADS)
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
