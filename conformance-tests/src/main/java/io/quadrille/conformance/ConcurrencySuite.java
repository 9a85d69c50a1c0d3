package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.quad;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.harness.Checks.assertState;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Commit;
import io.quadrille.ConflictException;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.StorageException;
import io.quadrille.conformance.internal.data.Failing;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.Task;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.Snapshot;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Threads that really race. Every outcome that is asserted holds under any interleaving. */
@Covers(Clause.TURNS)
abstract class ConcurrencySuite extends Suite {
  private static final int THREADS = 4;
  private static final int ROUNDS = Effort.share(40, 4);

  @Test
  @Covers(Clause.WHOLE_COMMITS)
  void readersSeeExactlyOneOfTwoValuesThatAWriterSwaps() {
    List<List<Quad>> states = List.of(quads("a v '1'"), quads("a v '2'"));
    add(states.get(0));
    readWhile(
        () -> {
          for (int i = 0; i < THREADS * ROUNDS; i++) {
            apply(states.get((i + 1) % 2), states.get(i % 2));
          }
        },
        () -> {
          assertEquals(1, graph().v(iri("a")).out().toList().size());
          try (Snapshot snapshot = store().snapshot()) {
            List<Quad> seen = snapshot.match(QuadPattern.ALL).toList();
            assertTrue(states.contains(seen), seen::toString);
            assertState(seen, snapshot);
          }
        });
  }

  @Test
  @Covers(Clause.WHOLE_COMMITS)
  void readersSeeAllOrNoneOfALargeCommitAndNeverGoBack() {
    List<Quad> quads = Graphs.numbered(0, 1_500);
    readWhile(
        () -> {
          for (int i = 0; i < Effort.share(4, 1); i++) {
            add(quads);
            remove(quads);
          }
        },
        () -> {
          long earlier = version();
          try (GraphSnapshot snapshot = graph().snapshot()) {
            long count = snapshot.v(iri("p")).count() * quads.size();
            assertTrue(snapshot.version() >= earlier);
            assertEquals(count, snapshot.quads(pattern("* p *")).toList().size());
            assertEquals(count, snapshot.stats().quads());
          }
        });
  }

  @Test
  @Covers(Clause.NODES)
  void aNodeThatOneWriterDropsWhileAnotherUsesItStays() {
    for (int i = 0; i < ROUNDS / 2; i++) {
      add("a p b");
      Task.together(
          2, thread -> assertTrue((thread == 0 ? remove("a p b") : add("a q c")).changed()));
      assertHolds("a q c");
      remove("a q c");
    }
    assertKeeps("");
  }

  @Test
  @Covers(Clause.FRESH_SNAPSHOTS)
  void eachCommitIsVisibleWhenItReturns() {
    Task.together(
        THREADS,
        thread -> {
          long earlier = 0;
          for (Quad quad : Graphs.numbered(thread * ROUNDS, (thread + 1) * ROUNDS)) {
            Commit commit = add(List.of(quad));
            assertChanged(1, 0, commit);
            assertTrue(earlier < commit.version() && commit.version() <= version());
            assertTrue(graph().contains(quad));
            earlier = commit.version();
          }
        });
    assertKeeps(Graphs.numbered(0, THREADS * ROUNDS));
  }

  @Test
  @Covers(Clause.REAL_CHANGES)
  void aQuadThatSeveralWritersAddIsCountedByOne() {
    List<Quad> quads = Graphs.numbered(0, ROUNDS);
    AtomicLong added = new AtomicLong();
    Task.together(
        THREADS,
        thread ->
            quads.forEach(
                quad -> {
                  List<Quad> one = List.of(quad);
                  added.addAndGet(
                      (thread == 0 ? store().writer().load(QuadSource.of(one)) : add(one)).added());
                }));
    assertEquals(quads.size(), added.get());
    assertKeeps(quads);
  }

  @Test
  @Covers(Clause.CONDITIONS)
  void oneOfSeveralWritersThatDemandAVersionWins() {
    for (int round = 1; round <= ROUNDS / 2; round++) {
      long version = version();
      AtomicInteger refused = new AtomicInteger();
      Task.together(
          THREADS,
          thread -> {
            try {
              graph().write(tx -> tx.demandVersion(version).add(quad(thread + " won " + version)));
            } catch (ConflictException lost) {
              refused.incrementAndGet();
            }
          });
      assertEquals(THREADS - 1, refused.get());
      assertEquals(round, graph().stats().quads());
    }
  }

  @Test
  void eachPrepareSeesTheCommitsBeforeItAndFailsAlone() {
    Task.together(
        THREADS + 1,
        thread -> {
          for (int i = 0; i < ROUNDS; i++) {
            if (thread == THREADS) {
              assertThrows(
                  StorageException.class,
                  () -> apply(Failing.after(quads("never p stored"), 1), List.of()));
              assertThrows(
                  ConflictException.class,
                  () ->
                      graph()
                          .write(
                              tx ->
                                  tx.add(quad("never p stored"))
                                      .remove(quad("a p b"))
                                      .failOnMissing()));
            } else {
              assertChanged(
                  1,
                  0,
                  store()
                      .writer()
                      .apply(
                          latest -> {
                            int count = latest.match(QuadPattern.ALL).toList().size();
                            return ChangeSet.of(List.of(Graphs.numbered(count)), List.of());
                          }));
            }
          }
        });
    assertKeeps(Graphs.numbered(0, THREADS * ROUNDS));
  }

  @Test
  @Covers(Clause.SERIALIZABLE)
  void racingUpdatesLoseNoIncrement() {
    Task.together(
        THREADS,
        thread -> {
          for (int i = 0; i < ROUNDS; i++) {
            graph().update(tx -> UpdateSuite.increment(tx, iri("a")));
          }
        });
    assertKeeps("a visits " + THREADS * ROUNDS);
  }

  @Test
  @Covers(Clause.THREADS)
  void oneSnapshotServesManyThreadsAtOnce() {
    List<Quad> quads = Graphs.numbered(0, 2_500);
    add(quads);
    try (Snapshot snapshot = store().snapshot()) {
      Task.together(
          THREADS,
          thread -> {
            remove(List.of(quads.get(thread)));
            for (int i = 0; i < Effort.share(3, 1); i++) {
              assertState(quads, snapshot);
            }
          });
    }
  }

  /** Has two threads read, at least once each, for as long as the write takes. */
  private static void readWhile(Runnable write, Runnable read) {
    AtomicBoolean done = new AtomicBoolean();
    Task.together(
        3,
        thread -> {
          try {
            do {
              (thread == 0 ? write : read).run();
            } while (thread > 0 && !done.get());
          } finally {
            done.set(true);
          }
        });
  }
}
