package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.AbortedException;
import io.quadrille.AbortedException.Reason;
import io.quadrille.Match;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Query;
import io.quadrille.QueryException;
import io.quadrille.Traversal;
import io.quadrille.Variable;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Task;
import io.quadrille.spi.QuadSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Timeouts, the memory budget and interrupts stop one call, say so, and harm nothing. */
@Covers(Clause.LIMITS)
abstract class LimitSuite extends Suite {
  private static final List<Quad> QUADS = Graphs.numbered(0, 3_000);

  @BeforeEach
  final void addQuads() {
    add(QUADS);
  }

  @Test
  void aTimeoutStopsAQueryThatWouldRunForHours() {
    assertAborted(
        Reason.TIMEOUT, () -> endless().timeout(Duration.ofMillis(50)).forEach(row -> {}));
    assertAborted(Reason.TIMEOUT, () -> graph().v().out().timeout(Duration.ZERO).count());
    assertAborted(
        Reason.TIMEOUT, () -> graph().quads(QuadPattern.ALL).timeout(Duration.ZERO).toList());
    assertEquals(QUADS.size(), graph().v().out().timeout(Duration.ofHours(1)).count());
  }

  @Test
  void operatorsThatHoldRowsKeepToTheMemoryBudget() {
    Traversal all = graph().v();
    Match pairs = graph().match(pattern("?s p ?o"));
    List<Query<?>> queries =
        List.of(
            all.order(),
            all.out().unique(),
            all.followRecursive(iri("p")),
            all.has(iri("p")).shortestPath(all.out()),
            pairs.orderBy(new Variable("o")),
            pairs.select(new Variable("o")).distinct());
    for (Query<?> query : queries) {
      assertAborted(Reason.MEMORY, () -> query.memoryBudget(2_000).toList());
      assertEquals(query.count(), query.memoryBudget(64 << 20).toList().size());
    }
  }

  @Test
  void quadsOfAPatternStreamInConstantMemory() {
    assertEquals(QUADS.size(), graph().quads(QuadPattern.ALL).memoryBudget(2_000).toList().size());
  }

  @Test
  @Covers(Clause.INTERRUPTS)
  void anInterruptInMidScanFailsOnlyThatCallWhileAWriterCommits() {
    CountDownLatch scanning = new CountDownLatch(1);
    Task<Boolean> reader =
        Task.start(
            () -> {
              try {
                assertAborted(
                    Reason.INTERRUPT, () -> endless().forEach(row -> scanning.countDown()));
                return Thread.currentThread().isInterrupted();
              } finally {
                scanning.countDown();
              }
            });
    Task.await(scanning);
    graph()
        .write(
            tx -> {
              tx.add(Graphs.numbered(QUADS.size()));
              reader.interrupt();
            });
    assertTrue(reader.join(), "the interrupt flag stays set");
    assertKeeps(Graphs.numbered(0, QUADS.size() + 1));
  }

  @Test
  @Covers(Clause.INTERRUPTS)
  void anInterruptedWriteEitherCommitsOrSaysThatItDidNot() {
    List<Quad> held = new ArrayList<>(QUADS);
    List<Consumer<Quad>> writes =
        List.of(
            quad -> add(List.of(quad)),
            quad -> graph().add(quad),
            quad -> graph().update(tx -> tx.add(quad)),
            quad -> graph().load(QuadSource.of(List.of(quad))));
    for (int i = 0; i < writes.size(); i++) {
      Quad quad = Graphs.numbered(-1 - i);
      Thread.currentThread().interrupt();
      try {
        writes.get(i).accept(quad);
        held.add(quad);
      } catch (AbortedException aborted) {
        assertEquals(Reason.INTERRUPT, aborted.reason());
      }
      assertTrue(Thread.interrupted(), "the interrupt flag stays set");
      assertEquals(held.contains(quad), graph().contains(quad));
    }
    assertChanged(0, 1, remove(List.of(held.remove(0))));
    assertKeeps(held);
  }

  @Test
  void aQueryOfMoreThanAThousandStepsIsRefused() {
    fixture().startAfresh();
    add("s1 p 1");
    assertEquals(terms("s1"), hops(1_000).toList());
    assertMentions(assertThrows(QueryException.class, () -> hops(1_001).toList()), "000");
    QuadPattern[] patterns =
        Collections.nCopies(1_001, pattern("?s p 1")).toArray(QuadPattern[]::new);
    assertThrows(QueryException.class, () -> graph().match(patterns).toList());
  }

  private Traversal hops(int count) {
    Traversal traversal = graph().v(iri("s1"));
    for (int i = 0; i < count; i++) {
      traversal = traversal.both(iri("p"));
    }
    return traversal;
  }

  private Match endless() {
    return graph()
        .match(pattern("?a p *"), pattern("?b p *"), pattern("?c p *"), pattern("?d p *"));
  }

  private static void assertAborted(Reason reason, Executable call) {
    assertEquals(reason, assertThrows(AbortedException.class, call).reason());
  }
}
