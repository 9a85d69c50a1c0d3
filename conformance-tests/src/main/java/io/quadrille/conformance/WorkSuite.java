package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.Traversal.morphism;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Graph;
import io.quadrille.Plan;
import io.quadrille.Query;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.Spy;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.QuadSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The work of a query follows its answer, and not the size of the store. */
@Covers(Clause.BOUNDED_WORK)
abstract class WorkSuite extends Suite {
  private static final Term FOLLOWS = iri("follows");

  @Test
  void rowsReadDoNotGrowWithUnrelatedQuads() {
    add("ann follows bo, ann follows cy, bo follows cy, bo p 'x'");
    Spy spy = new Spy(store());
    Graph graph = Graph.of(spy);
    Traversal ann = graph.v(iri("ann"));
    List<Runnable> calls =
        List.of(
            () -> assertEquals(2, ann.out(FOLLOWS).count()),
            () -> assertEquals(1, ann.out(FOLLOWS).out(iri("p")).count()),
            () ->
                assertEquals(
                    2, ann.out(FOLLOWS).saveOptional(iri("p"), "x").rows().toList().size()),
            () -> assertEquals(1, graph.v().has(iri("p"), literal("x")).count()),
            () -> assertEquals(1, ann.out(FOLLOWS).except(graph.v().has(iri("p"))).count()),
            () ->
                assertEquals(
                    2, ann.followRecursive(morphism().out(FOLLOWS).has(FOLLOWS).out()).count()),
            () ->
                assertEquals(1, graph.match(pattern("?x p ?y"), pattern("ann follows ?x")).count()),
            () ->
                assertChanged(0, 0, graph.write(tx -> tx.set(iri("bo"), iri("p"), literal("x")))));
    int small = Effort.share(5_000, 2_000);
    // A store of a few quads may well be scanned whole, so the comparison starts above that.
    graph().load(QuadSource.of(Graphs.numbered(0, small)));
    List<Long> before = rowsRead(spy, calls);
    graph().load(QuadSource.of(Graphs.numbered(small, Effort.share(100_000, 10_000))));
    List<Long> after = rowsRead(spy, calls);
    assertTrue(
        IntStream.range(0, calls.size()).allMatch(i -> after.get(i) <= Math.min(before.get(i), 20)),
        "rows read went from " + before + " to " + after);

    List<Long> limited =
        rowsRead(
            spy,
            List.of(
                () -> assertTrue(graph.v().out(iri("p")).first().isPresent()),
                () -> assertEquals(10, graph.v().limit(10).toList().size())));
    assertTrue(Collections.max(limited) <= 4 * IdRows.CAPACITY, "a limit read " + limited);
  }

  @Test
  void aPlanTellsTheRowsThatItsQueryGave() {
    add("ann follows bo, ann follows cy, bo follows cy");
    Traversal ann = graph().v(iri("ann"));
    for (Query<?> query :
        List.<Query<?>>of(
            ann.out(FOLLOWS),
            ann.out().out().rows(),
            ann.in(),
            graph().match(pattern("?x follows ?y")),
            ann.shortestPath(ann.out()))) {
      Plan plan = query.explain();
      assertEquals(query.count(), plan.actualRows(), plan::toString);
      assertSound(plan);
    }
  }

  private static void assertSound(Plan plan) {
    assertTrue(
        !plan.operator().isBlank() && plan.estimatedRows() >= 0 && plan.actualRows() >= 0,
        plan::toString);
    plan.inputs().forEach(WorkSuite::assertSound);
  }

  private static List<Long> rowsRead(Spy spy, List<Runnable> calls) {
    List<Long> rows = new ArrayList<>();
    for (Runnable call : calls) {
      long before = spy.count(Spy.Call.ROW);
      call.run();
      rows.add(spy.count(Spy.Call.ROW) - before);
    }
    return rows;
  }
}
