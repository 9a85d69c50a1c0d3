package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.conformance.internal.data.Notation.quad;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertState;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Stats;
import io.quadrille.StoreConfig.Mode;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Child;
import io.quadrille.conformance.internal.harness.Job;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a durable store keeps: across a close, across open modes, and beside another process. */
@Covers(Clause.OPENING)
abstract class DurabilitySuite extends Suite {
  @Test
  @Covers(Clause.REOPENING)
  void aReopenedStoreGoesOnFromItsQuadsAndItsVersion() {
    assumeDurable();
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
    assumeDurable();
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
  @Covers(Clause.NEW_STORES)
  void openingReadOnlyDoesNotCreateAMissingStore() {
    assumeDurable();
    fixture().startWithAMissingStore();
    assertThrows(ConfigurationException.class, () -> open(Mode.READ_ONLY));
    open(Mode.CREATE).close();
    try (Graph graph = open(Mode.READ_ONLY)) {
      assertEquals(new Stats(0, 0, 0), graph.stats());
    }
  }

  @Test
  void creatingAStoreThatExistsFailsAndLeavesIt() {
    assumeDurable();
    add("a p b");
    fixture().close();
    assertThrows(ConfigurationException.class, () -> open(Mode.CREATE));
    assertHolds("a p b");
  }

  @Test
  @Covers(Clause.PROCESSES)
  void aSecondProcessIsAdmittedExactlyIfTheStoreIsShared() {
    boolean shared = store().capabilities().isShared();
    if (!shared) {
      assumeDurable();
    }
    add("a p b");
    try (Snapshot before = store().snapshot();
        Child child = Child.start(fixture(), Job.VISIT, 1)) {
      String outcome = child.report();
      assertTrue(outcome.startsWith(shared ? Job.ADMITTED : Job.REFUSED), outcome);
      assertState(quads("a p b"), before);
      add("c q d");
      assertKeeps(shared ? "a p b, c q d, s1 p 1" : "a p b, c q d");
    }
    if (!shared) {
      // Otherwise the refusal may have had any other reason.
      fixture().close();
      try (Child child = Child.start(fixture(), Job.VISIT, 1)) {
        assertEquals(Job.ADMITTED, child.report(), "a second process, once the first has left");
      }
    }
  }

  private Graph open(Mode mode) {
    return Graph.open(fixture().config().withMode(mode));
  }
}
