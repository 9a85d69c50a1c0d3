package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.conformance.internal.harness.Checks.assertState;
import static io.quadrille.conformance.internal.harness.Checks.assertVerifies;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.conformance.internal.harness.Child;
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.Job;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.Snapshot;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Kills a process that writes, and looks at what it left. The moment is random within the time that
 * the same work took just before, so that kills reach every phase of a slow store and a fast one.
 */
@Tag("kills")
@Covers(Clause.CRASHES)
abstract class CrashSuite extends Suite {
  private static final String KILLS = "quadrille.conformance.kills";
  private static final int IN_COMMITS = 4;
  private static final int IN_LOADS = 2;
  private static final int IN_COMPACTIONS = 2;
  private static final int PER_SEED = IN_COMMITS + IN_LOADS + IN_COMPACTIONS;

  /** How many commits or loads the store is known to hold. */
  private int done;

  private long acknowledgedVersion;

  /** A test for each seed, so that no number of kills runs into the timeout. */
  static LongStream seeds() {
    Integer kills = Integer.getInteger(KILLS);
    return kills == null
        ? Seeds.of(1)
        : Seeds.exactly(Math.max(1, (kills + PER_SEED - 1) / PER_SEED));
  }

  @BeforeEach
  final void requireDurability() {
    assumeDurable();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aKilledWriterLeavesEveryAcknowledgedCommitAndNoPartialOne(long seed) {
    acknowledgedVersion = add(Job.COMMIT.state(0)).version();
    killRepeatedly(
        seed,
        IN_COMMITS,
        random -> {
          try (Child child = Child.start(fixture(), Job.COMMIT, done)) {
            acknowledge(child.report());
            long start = System.nanoTime();
            int commits = 1 + random.nextInt(4);
            for (int i = 0; i < commits; i++) {
              acknowledge(child.report());
            }
            Duration several = since(start).dividedBy(commits).multipliedBy(3);
            child.killSoon(random, several).forEach(this::acknowledge);
          }
          assertRecovered(Job.COMMIT);
        });
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aKilledCompactionLosesNothing(long seed) {
    acknowledgedVersion = add(Job.COMMIT_AND_COMPACT.state(0)).version();
    killRepeatedly(
        seed,
        IN_COMPACTIONS,
        random -> {
          try (Child child = Child.start(fixture(), Job.COMMIT_AND_COMPACT, done)) {
            // The first compaction of a JVM is slower than the next, so a later one is measured.
            Duration compaction = Duration.ZERO;
            for (int i = 0; i < Effort.share(2, 1); i++) {
              acknowledge(child.report());
              compaction = Job.compactionTime(child.report());
            }
            acknowledge(child.report());
            child.killSoon(random, compaction).stream()
                .filter(report -> !report.startsWith(Job.COMPACTED))
                .forEach(this::acknowledge);
          }
          assertRecovered(Job.COMMIT_AND_COMPACT);
        });
    graph().compact(Duration.ZERO);
    assertKeeps(Job.COMMIT_AND_COMPACT.state(done));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aKilledLoadLeavesASoundStoreAndCanBeRunAgain(long seed) {
    Set<Quad> stored = new HashSet<>();
    killRepeatedly(
        seed,
        IN_LOADS,
        random -> {
          try (Child child = Child.start(fixture(), Job.LOAD, done)) {
            assertEquals(Job.READ, child.report());
            long start = System.nanoTime();
            assertEquals(Job.STORED, child.report());
            Duration storing = since(start);
            stored.addAll(Job.source(done++));
            assertEquals(Job.READ, child.report());
            List<String> reports = child.killSoon(random, storing);
            for (int i = Collections.frequency(reports, Job.STORED); i > 0; i--) {
              stored.addAll(Job.source(done++));
            }
          }
          Set<Quad> found = new HashSet<>();
          checkAsLeftAndOnceSettled(
              snapshot -> {
                found.addAll(snapshot.match(QuadPattern.ALL).toList());
                assertTrue(found.containsAll(stored), "an acknowledged load was lost");
                assertState(found, snapshot);
              });
          assertVerifies(found, graph());

          List<Quad> unfinished = Job.source(done++);
          stored.addAll(unfinished);
          assertEquals(
              stored.size() - found.size(), graph().load(QuadSource.of(unfinished)).added());
          assertHolds(stored);
        });
  }

  private void killRepeatedly(long seed, int usual, Consumer<Random> killAndCheck) {
    int kills = Integer.getInteger(KILLS) == null ? Effort.share(usual, 1) : usual;
    Seeds.run(
        seed,
        random -> {
          for (int kill = 1; kill <= kills; kill++) {
            fixture().close();
            String which = "At kill " + kill + " of " + kills + ":";
            Seeds.inCase(() -> which, () -> killAndCheck.accept(random));
          }
        });
  }

  private void acknowledge(String report) {
    assertTrue(report.startsWith(Job.COMMITTED), report);
    done++;
    acknowledgedVersion = Long.parseLong(report.substring(Job.COMMITTED.length()));
  }

  private void assertRecovered(Job job) {
    int acknowledged = done;
    // One more commit may have been made and not yet acknowledged.
    QuadPattern next = QuadPattern.of(iri("commits"), iri("count"), literal(acknowledged + 1));
    Seeds.inCase(
        () -> "After " + acknowledged + " acknowledged commits",
        () ->
            checkAsLeftAndOnceSettled(
                snapshot -> {
                  done = Math.max(done, acknowledged + snapshot.match(next).toList().size());
                  assertState(job.state(done), snapshot);
                  assertTrue(
                      snapshot.version() >= acknowledgedVersion + done - acknowledged,
                      "the version went back");
                }));
    assertVerifies(job.state(done), graph());
  }

  /** A commit that the dead process had sent may still land, until another has taken a turn. */
  private void checkAsLeftAndOnceSettled(Consumer<Snapshot> check) {
    try (Snapshot asLeft = store().snapshot()) {
      check.accept(asLeft);
    }
    assertChanged(1, 0, add("next writer came"));
    assertChanged(0, 1, remove("next writer came"));
    try (Snapshot settled = store().snapshot()) {
      check.accept(settled);
    }
  }

  private static Duration since(long nanoTime) {
    return Duration.ofNanos(System.nanoTime() - nanoTime);
  }
}
