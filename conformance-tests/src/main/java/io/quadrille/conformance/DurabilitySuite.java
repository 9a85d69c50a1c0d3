package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.conformance.internal.data.Notation.quad;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertState;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Stats;
import io.quadrille.StoreConfig.Mode;
import io.quadrille.Term;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Child;
import io.quadrille.conformance.internal.harness.Job;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a durable store keeps: across a close, across open modes, and across a killed process. */
abstract class DurabilitySuite extends Suite {
  @BeforeEach
  final void requireDurability() {
    assumeTrue(
        store().capabilities().isDurable(),
        "The store is not durable, so it cannot be opened a second time");
  }

  @Test
  void aReopenedStoreGoesOnFromItsQuadsAndItsVersion() {
    List<Quad> held = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      long earlier = version();
      List<Quad> fresh = Graphs.numbered(round * 10, round * 10 + 10);
      assertTrue(add(fresh).version() > earlier);
      remove(fresh.subList(5, 10));
      held.addAll(fresh.subList(0, 5));
      assertKeeps(held);
    }
  }

  @Test
  void aReadOnlyGraphReadsAndRefusesEveryWrite() {
    long version = add("a p b").version();
    fixture().close();
    try (Graph graph = open(Mode.READ_ONLY)) {
      assertEquals(new Stats(1, 3, version), graph.stats());
      assertEquals(terms("b"), graph.v(iri("a")).out().toList());
      assertThrows(ConfigurationException.class, () -> graph.add(quad("c q d")));
      assertThrows(ConfigurationException.class, () -> graph.update(tx -> tx.removeNode(iri("a"))));
      assertThrows(ConfigurationException.class, () -> graph.load(QuadSource.of(quads("c q d"))));
    }
    assertHolds("a p b");
  }

  @Test
  void openingReadOnlyDoesNotCreateAMissingStore() {
    fixture().startAfresh();
    assertThrows(ConfigurationException.class, () -> open(Mode.READ_ONLY));
    open(Mode.CREATE).close();
    try (Graph graph = open(Mode.READ_ONLY)) {
      assertEquals(new Stats(0, 0, 0), graph.stats());
    }
  }

  @Test
  void creatingAStoreThatExistsFailsAndLeavesIt() {
    add("a p b");
    fixture().close();
    assertThrows(ConfigurationException.class, () -> open(Mode.CREATE));
    assertHolds("a p b");
  }

  @Test
  void aSecondProcessIsAdmittedExactlyIfTheStoreIsShared() {
    add("a p b");
    try (Snapshot before = store().snapshot();
        Child child = Child.start(fixture(), Job.VISIT, 1)) {
      String outcome = child.report();
      boolean shared = store().capabilities().isShared();
      assertTrue(outcome.startsWith(shared ? Job.ADMITTED : Job.REFUSED), outcome);
      assertState(quads("a p b"), before);
      add("c q d");
      assertKeeps(shared ? "a p b, c q d, s1 p 1" : "a p b, c q d");
    }
  }

  @Test
  void aKilledWriterLeavesEveryAcknowledgedCommitAndNoPartialOne() {
    Seeds.forEach(
        1,
        random -> {
          fixture().startAfresh();
          add(Job.state(0));
          int done = 0;
          for (int kill = 0; kill < 4; kill++) {
            fixture().close();
            int acknowledged = done;
            try (Child child = Child.start(fixture(), Job.COMMIT, done)) {
              for (int i = random.nextInt(6); i >= 0; i--) {
                assertEquals(Integer.toString(++acknowledged), child.report());
              }
              acknowledged += child.killSoon(random, Duration.ofMillis(40)).size();
            }
            List<Term> counters = graph().v(iri("commits")).out().toList();
            // The last commit may have been made and not yet acknowledged.
            done = counters.contains(literal(acknowledged + 1)) ? acknowledged + 1 : acknowledged;
            assertHolds(Job.state(done));
          }
        });
  }

  @Test
  void aKilledLoadLeavesASoundStoreAndCanBeRunAgain() {
    Seeds.forEach(
        1,
        random -> {
          fixture().startAfresh();
          Set<Quad> stored = new HashSet<>();
          int next = 0;
          for (int kill = 0; kill < 2; kill++) {
            fixture().close();
            try (Child child = Child.start(fixture(), Job.LOAD, next)) {
              assertEquals(Job.READ, child.report());
              int finished =
                  Collections.frequency(child.killSoon(random, Duration.ofMillis(150)), Job.STORED);
              for (int i = 0; i < finished; i++) {
                stored.addAll(Job.source(next++));
              }
            }
            Set<Quad> found = new HashSet<>(graph().export().toList());
            assertTrue(found.containsAll(stored), "an acknowledged load was lost");
            assertHolds(found);

            List<Quad> unfinished = Job.source(next++);
            stored.addAll(unfinished);
            assertEquals(
                stored.size() - found.size(), graph().load(QuadSource.of(unfinished)).added());
            assertHolds(stored);
          }
        });
  }

  private Graph open(Mode mode) {
    return Graph.open(fixture().config().withMode(mode));
  }
}
