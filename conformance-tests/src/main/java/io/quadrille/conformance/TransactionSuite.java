package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.quad;
import static io.quadrille.conformance.internal.harness.Checks.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.quadrille.Commit;
import io.quadrille.ConflictException;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.Transaction;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.Task;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A transaction applies all or nothing, as if its changes came one after another. */
@Covers(Clause.ORDERED_CHANGES)
abstract class TransactionSuite extends Suite {
  private static final Quad QUAD = quad("a p b");

  /** Several times what a transaction keeps in the heap. */
  private static final int SPILLED_KILOBYTES = 20_000;

  @Test
  void theLastChangeToAQuadWinsAndOnlyItsNetEffectCounts() {
    assertEquals(new Commit(version(), 0, 0), graph().write(tx -> tx.add(QUAD).remove(QUAD)));
    assertHolds("");
    assertChanged(1, 0, graph().write(tx -> tx.remove(QUAD).add(QUAD)));
    assertEquals(new Commit(version(), 0, 0), graph().write(tx -> tx.remove(QUAD).add(QUAD)));
    assertHolds("a p b");
    assertChanged(0, 1, graph().write(tx -> tx.add(QUAD).remove(QUAD)));
    assertKeeps("");
  }

  @Test
  @Covers(Clause.REAL_CHANGES)
  void whatExistsAlreadyIsNotReportedAsAdded() {
    add("a p b");
    assertChanged(1, 0, graph().add(QUAD, quad("a p c"), quad("a p c")));
  }

  @Test
  void aRemovalByPatternTakesWhatIsThereAtItsPoint() {
    add("a p b, a p b g, a q b");
    assertChanged(
        1,
        2,
        graph()
            .write(
                tx ->
                    tx.add(quad("a p early"))
                        .removeMatching(pattern("a p *"))
                        .add(quad("a p late"))));
    assertKeeps("a p late, a q b");
  }

  @Test
  void removingANodeTakesItsQuadsInEveryPosition() {
    add("x p o, s x o, s p x, s p o x, x x x x, s p o");
    assertChanged(0, 5, graph().write(tx -> tx.removeNode(iri("x"))));
    assertKeeps("s p o");
  }

  @Test
  void setReplacesOnlyTheUnlabelledObjects() {
    add("a p 1, a p 2, a p 1 g, a q 1");
    assertChanged(0, 1, graph().write(tx -> tx.set(iri("a"), iri("p"), literal(2))));
    assertChanged(1, 1, graph().write(tx -> tx.set(iri("a"), iri("p"), literal(3))));
    assertHolds("a p 3, a p 1 g, a q 1");
  }

  @Test
  @Covers(Clause.CONDITIONS)
  void aStrictTransactionIsRefusedWholeAndNamesTheQuad() {
    add("a p b");
    Quad other = quad("c q d");
    assertRefused("<a> <p> <b>", tx -> tx.failOnDuplicate().add(other).add(QUAD));
    assertRefused("<c> <q> <d>", tx -> tx.add(other).add(other).failOnDuplicate());
    assertRefused("<c> <q> <d>", tx -> tx.failOnMissing().remove(QUAD).remove(other));
    assertRefused("<a> <p> <b>", tx -> tx.failOnMissing().removeNode(iri("a")).remove(QUAD));
    assertChanged(
        0,
        0,
        graph()
            .write(
                tx ->
                    tx.failOnDuplicate()
                        .failOnMissing()
                        .remove(QUAD)
                        .add(QUAD)
                        .removeNode(iri("nobody"))));
  }

  @Test
  @Covers(Clause.CONDITIONS)
  void aDemandedVersionGuardsTheCommit() {
    long first = version();
    long version = graph().write(tx -> tx.demandVersion(first).add(QUAD)).version();
    assertRefused("version", tx -> tx.remove(QUAD).demandVersion(first));
    assertChanged(0, 1, graph().write(tx -> tx.demandVersion(version).remove(QUAD)));
  }

  @Test
  @Covers(Clause.ALL_OR_NOTHING)
  void aFunctionThatThrowsCommitsNothing() {
    IllegalStateException failure = new IllegalStateException("mine");
    Consumer<Transaction> failing =
        tx -> {
          tx.add(QUAD);
          throw failure;
        };
    assertSame(failure, assertThrows(IllegalStateException.class, () -> graph().write(failing)));
    assertSame(failure, assertThrows(IllegalStateException.class, () -> graph().update(failing)));
    assertHolds("");
  }

  @Test
  @Covers(Clause.TURNS)
  void otherWritersGoOnWhileTheFunctionRuns() {
    graph()
        .write(
            tx -> {
              tx.removeMatching(pattern("* q *")).add(QUAD);
              Task.elsewhere(() -> graph().add(quad("c q d"), quad("c r d")));
            });
    assertHolds("a p b, c r d");
  }

  @Test
  void aTransactionThatSpillsKeepsItsOrderAndIsAllOrNothing() {
    long version = version();
    List<Quad> quads = Graphs.bulky(Effort.share(SPILLED_KILOBYTES, 2_000), SPILLED_KILOBYTES);
    Consumer<Transaction> large =
        tx -> {
          tx.remove(quads.get(0));
          quads.forEach(tx::add);
          tx.remove(quads.get(1))
              .removeNode(quads.get(2).subject())
              .remove(quads.get(3))
              .add(quads.get(3));
        };
    assertThrows(
        ConflictException.class, () -> graph().write(large.andThen(Transaction::failOnMissing)));
    assertEquals(new Stats(0, 0, version), graph().stats());

    assertChanged(quads.size() - 2, 0, graph().write(large));
    assertEquals(
        List.of(true, false, false, true),
        quads.subList(0, 4).stream().map(graph()::contains).toList());
    assertChanged(
        1, quads.size() - 2, graph().write(tx -> tx.removeMatching(QuadPattern.ALL).add(QUAD)));
    assertKeeps("a p b");
  }

  private void assertRefused(String mentioned, Consumer<Transaction> changes) {
    long version = version();
    assertMentions(assertThrows(ConflictException.class, () -> graph().write(changes)), mentioned);
    assertEquals(version, version());
    assertHolds("a p b");
  }
}
