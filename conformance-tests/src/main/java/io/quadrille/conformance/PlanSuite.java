package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.Traversal.morphism;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;

import io.quadrille.Filter;
import io.quadrille.Graph;
import io.quadrille.Traversal;
import io.quadrille.Variable;
import io.quadrille.Via;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Spy;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Queries whose answers are known to have depended on the plan in other stores. */
@Covers(Clause.ANY_PLAN)
abstract class PlanSuite extends ExampleSuite {
  private static final int PLANS = Effort.share(12, 3);

  @Test
  void tagsSetInsideARecursionAndThenFilteredAreTheSameUnderEveryPlan() {
    Traversal hop = morphism().tag("from").out(Via.of(terms("follows knows")).tag("how"));
    underEveryPlan(
        graph -> {
          Traversal reached = graph.v(iri("ann")).followRecursive(hop);
          assertRows("ed from=cy how=knows", reached.filter(Filter.like("e%")));
          assertRows("ed from=cy how=knows", graph.v(iri("ed")).intersect(reached));
          assertRows(
              "cy from=ann how=follows", reached.has(iri("age"), Filter.greaterThan(literal(10))));
        });
  }

  @Test
  void aLimitNeverRunsAheadOfAFilter() {
    add(Graphs.numbered(0, 1_500));
    Filter rare = Filter.regexWithReferences("^s(7|1499)$");
    underEveryPlan(
        graph -> {
          assertSameBag(
              terms("7 1499"),
              graph.v().filter(rare).out(iri("p")).limit(2).toList(),
              "a traversal");
          assertResults(
              "s=s7 o=7, s=s1499 o=1499",
              graph.match(pattern("?s p ?o")).filter(new Variable("s"), rare).limit(2));
        });
  }

  @Test
  void aJoinHasTheSameRowsInEveryOrderOfItsPatterns() {
    underEveryPlan(
        graph ->
            assertResults(
                "x=ann y=bo z=10, x=ann y=bo z=10, x=bo y=cy z=100",
                graph.match(
                    pattern("?x knows ?y"), pattern("?y age ?z"), pattern("?x follows ?y"))));
  }

  /** On the store as it is, and then without pushdown and with estimates that reorder the joins. */
  private void underEveryPlan(Consumer<Graph> check) {
    check.accept(graph());
    Spy spy = new Spy(store());
    for (int plan = 0; plan < PLANS; plan++) {
      spy.mislead(new Random(plan));
      Seeds.inCase(
          () -> "Without pushdown, behind wrong estimates", () -> check.accept(Graph.of(spy)));
    }
  }
}
