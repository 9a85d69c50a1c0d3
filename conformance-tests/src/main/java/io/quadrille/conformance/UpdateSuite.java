package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.Traversal.morphism;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.quad;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Commit;
import io.quadrille.ConflictException;
import io.quadrille.GraphView;
import io.quadrille.Isolation;
import io.quadrille.OpenTransaction;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.Update;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Task;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/**
 * {@code graph.update}, with another writer scripted to cut in between its reads and its commit.
 */
@Covers(Clause.SERIALIZABLE)
abstract class UpdateSuite extends Suite {
  @Test
  void anUpdateSeesItsOwnWritesAndNobodyElseDoes() {
    add("a p b, b p c");
    graph()
        .update(
            tx -> {
              tx.remove(quad("b p c")).add(quad("b p d"));
              assertEquals(terms("d"), tx.v(iri("a")).out().out().toList());
              assertEquals(0, tx.v(iri("c")).count());
              assertTrue(tx.contains(quad("b p d")));
              assertHolds("a p b, b p c");
            });
    assertKeeps("a p b, b p d");
  }

  @Test
  void aQueryDoesNotSeeWritesThatComeAfterItsStart() {
    List<Quad> quads = Graphs.numbered(0, 1_500);
    add(quads.subList(0, 700));
    Commit commit =
        graph()
            .update(
                tx -> {
                  quads.forEach(tx::add);
                  tx.quads(pattern("* p *"))
                      .forEach(
                          quad ->
                              tx.add(
                                  Quad.of(quad.object(), iri("p"), quad.subject(), iri("mirror"))));
                });
    assertChanged(800 + 1_500, 0, commit);
  }

  @Test
  void noUpdateIsLost() {
    add("a visits 0");
    assertEquals(
        2,
        runsOf(tx -> increment(tx, iri("a")), () -> graph().update(tx -> increment(tx, iri("a")))));
    assertHolds("a visits 2");
  }

  @Test
  void twoUpdatesCannotEachRelyOnWhatTheOtherRemoves() {
    add("ann is onCall, bo is onCall");
    assertEquals(2, runsOf(tx -> leave(tx, "ann"), () -> graph().update(tx -> leave(tx, "bo"))));
    assertHolds("ann is onCall");
  }

  @Test
  void aQuadThatAppearsWhereNoneWasFoundIsAConflict() {
    List<Predicate<GraphView>> reads =
        List.of(
            view -> view.contains(quad("new p b")),
            view -> view.v(iri("new")).count() > 0,
            view -> view.v(iri("new")).out().count() > 0,
            view -> view.v(iri("b")).in().toList().contains(iri("new")),
            view -> view.v().toList().contains(iri("new")),
            view -> view.v(iri("b")).followRecursive(morphism().in()).count() > 1,
            view -> view.match(pattern("?x p b")).count() > 1,
            view -> view.quads(pattern("new * *")).first().isPresent(),
            view -> view.export().toList().contains(quad("new p b")),
            view -> view.stats().quads() > 1);
    add("a p b");
    for (Predicate<GraphView> seesIt : reads) {
      runsOf(tx -> tx.set(iri("it"), iri("seen"), literal(seesIt.test(tx))), () -> add("new p b"));
      assertEquals(
          List.of(literal(true)),
          graph().v(iri("it")).out().toList(),
          "read number " + (reads.indexOf(seesIt) + 1));
      graph().write(tx -> tx.removeNode(iri("new")).removeNode(iri("it")));
    }
  }

  @Test
  @Covers(Clause.NO_FALSE_CONFLICTS)
  void unrelatedWritesAreNoConflict() {
    add("a visits 0, b visits 0");
    assertEquals(
        1,
        runsOf(
            tx -> increment(tx, iri("a")),
            () -> {
              graph().update(tx -> increment(tx, iri("b")));
              add("a name 'Ann'");
            }));
    assertHolds("a visits 1, b visits 1, a name 'Ann'");
  }

  @Test
  @Covers(Clause.NO_FALSE_CONFLICTS)
  void aChangeThatWasUndoneAgainIsNoConflict() {
    add("a visits 0");
    assertEquals(
        1,
        runsOf(
            tx -> increment(tx, iri("a")),
            () -> {
              remove("a visits 0");
              add("a visits 0");
            }));
    assertHolds("a visits 1");
  }

  @Test
  void aRemovalByPatternAlsoTakesWhatCameInBetween() {
    add("a p 1");
    runsOf(tx -> tx.set(iri("a"), iri("p"), literal(3)), () -> add("a p 2"));
    assertHolds("a p 3");
  }

  @Test
  @Covers(Clause.VERSIONS)
  void anUpdateThatOnlyReadsLeavesTheVersion() {
    long version = add("a p b").version();
    assertEquals(
        new Commit(version, 0, 0), graph().update(tx -> assertEquals(1, tx.stats().quads())));
  }

  @Test
  void anOpenTransactionThatWasOvertakenIsRefusedIfSerializable() {
    add("a visits 0");
    try (OpenTransaction late = graph().begin(Isolation.SERIALIZABLE)) {
      increment(late, iri("a"));
      graph().update(tx -> increment(tx, iri("a")));
      assertThrows(ConflictException.class, late::commit);
    }
    assertKeeps("a visits 1");
  }

  @Test
  void anOpenTransactionOnASnapshotRemovesOnlyWhatItSaw() {
    add("a p b");
    try (OpenTransaction tx = graph().begin(Isolation.SNAPSHOT)) {
      add("a p c");
      assertEquals(terms("b"), tx.v(iri("a")).out().toList());
      tx.removeMatching(pattern("a p *")).add(quad("a p d"));
      assertEquals(terms("d"), tx.v(iri("a")).out().toList());
      assertChanged(1, 1, tx.commit());
    }
    assertKeeps("a p c, a p d");
  }

  static void increment(Update update, Term node) {
    long visits =
        update.v(node).out(iri("visits")).first().map(n -> Long.parseLong(n.text())).orElse(0L);
    update.set(node, iri("visits"), literal(visits + 1));
  }

  private static void leave(Update update, String who) {
    if (update.v(iri("onCall")).in().count() > 1) {
      update.remove(quad(who + " is onCall"));
    }
  }

  /** Commits the work, lets the rival cut in after its first run, and tells how often it ran. */
  private int runsOf(Consumer<Update> work, Runnable rival) {
    AtomicInteger runs = new AtomicInteger();
    graph()
        .update(
            update -> {
              work.accept(update);
              if (runs.incrementAndGet() == 1) {
                Task.elsewhere(rival);
              }
            });
    return runs.get();
  }
}
