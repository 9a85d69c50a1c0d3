package io.quadrille.conformance;

import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static io.quadrille.conformance.internal.harness.Checks.assertState;
import static io.quadrille.conformance.internal.harness.Checks.assertVerifies;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.quadrille.ClosedException;
import io.quadrille.Cursor;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Verification;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Shrinker;
import io.quadrille.conformance.internal.history.Race;
import io.quadrille.conformance.internal.history.RandomActions;
import io.quadrille.conformance.internal.history.Sequence;
import io.quadrille.spi.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Verifying and compacting, which nobody who reads or writes meanwhile may notice. */
@Covers(Clause.COMPACTING)
abstract class MaintenanceSuite extends Suite {
  private static final int ROUNDS = Effort.share(4, 2);

  @Test
  @Covers(Clause.VERIFYING)
  void aSoundStoreVerifiesAndStaysAsItIs() {
    assertVerifies(List.of(), graph());
    add("a p b, a p b g, x x x x, gone p 1, a kind 'schema' SYSTEM");
    long version = remove("gone p 1").version();
    assertEquals(new Verification(version, 4, 8, List.of(), 0), graph().verify());
    assertEquals(version, version());
    assertHolds("a p b, a p b g, x x x x, a kind 'schema' SYSTEM");
  }

  @Test
  @Covers(Clause.VERIFYING)
  void verifyingBesideWritersRaisesNoFalseAlarm() {
    Seeds.forEach(
        1,
        random ->
            Race.check(
                fixture(),
                random,
                ROUNDS,
                graph -> assertEquals(List.of(), graph.verify().problems(), "problems")));
  }

  @Test
  void compactingKeepsTheQuadsAndTheVersionAndWritesGoOn() {
    long empty = version();
    compact();
    assertEquals(empty, version());
    List<Quad> quads = Graphs.numbered(0, 1_200);
    add(quads);
    long version = remove(quads.subList(100, 1_200)).version();
    graph().compact();
    compact();
    assertEquals(version, version());
    assertKeeps(quads.subList(0, 100));

    // What was dropped must come back as new, and not under the ids of what was kept.
    assertChanged(100, 50, apply(quads.subList(50, 200), quads.subList(0, 50)));
    assertHolds(quads.subList(50, 200));
    assertVerifies(quads.subList(50, 200), graph());
  }

  @Test
  void openSnapshotsAndCursorsOutliveACompaction() {
    List<Quad> quads = Graphs.numbered(0, 2_500);
    add(quads);
    try (Snapshot unread = store().snapshot();
        Cursor<Quad> halfRead = graph().quads(QuadPattern.ALL).cursor()) {
      List<Quad> seen = new ArrayList<>(List.of(halfRead.next()));
      apply(quads("a p b"), quads);
      compact();
      add("c q d");
      halfRead.forEachRemaining(seen::add);
      assertSameBag(quads, seen, "a cursor that was open");
      assertState(quads, unread);
    }
    compact();
    assertKeeps("a p b, c q d");
  }

  @Test
  void historiesWithCompactions() {
    Seeds.forEach(
        1,
        random -> {
          RandomActions actions = RandomActions.onAFewTerms(random);
          Shrinker.check(
              new Sequence(actions.history(Effort.share(20, 10), actions::changeOrCompaction)),
              fixture());
        });
  }

  @Test
  void compactingBesideWritersAndReadersLosesNothing() {
    Seeds.forEach(
        1, random -> Race.check(fixture(), random, ROUNDS, graph -> graph.compact(Duration.ZERO)));
  }

  @Test
  @Covers(Clause.CLOSING)
  void aClosedGraphNeitherVerifiesNorCompacts() {
    Graph graph = graph();
    graph.close();
    assertThrows(ClosedException.class, graph::verify);
    assertThrows(ClosedException.class, graph::compact);
  }

  private void compact() {
    graph().compact(Duration.ZERO);
  }
}
