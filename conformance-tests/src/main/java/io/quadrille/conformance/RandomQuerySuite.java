package io.quadrille.conformance;

import static io.quadrille.Term.literal;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadrille.Graph;
import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Spy;
import io.quadrille.conformance.internal.oracle.Case;
import io.quadrille.conformance.internal.oracle.JoinCases;
import io.quadrille.conformance.internal.oracle.QuadIndex;
import io.quadrille.conformance.internal.oracle.WalkCases;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Random traversals, path searches and joins against the model. Each runs on the store as it is,
 * and half of them again without pushdown, behind wrong estimates and short batches, which change
 * the plan.
 */
abstract class RandomQuerySuite extends Suite {
  private static final List<Term> NODES = terms("a b c d e f _:a 'a' 'b' 1 2 10 p g");
  private static final int LARGEST_SHOWN_GRAPH = 100;

  private enum Kind {
    TRAVERSALS,
    ROUTES,
    JOINS;

    List<Case> cases(Random random, List<Quad> quads, int count) {
      QuadIndex graph = new QuadIndex(quads);
      Supplier<Case> next =
          switch (this) {
            case TRAVERSALS -> new WalkCases(random, graph)::traversal;
            case ROUTES -> new WalkCases(random, graph)::route;
            case JOINS -> new JoinCases(random, graph)::join;
          };
      return Stream.generate(next).limit(count).toList();
    }
  }

  @Test
  void traversalsOfSmallGraphs() {
    Seeds.forEach(8, random -> compare(random, small(random), Kind.TRAVERSALS, 80));
  }

  @Test
  void traversalsOfASkewedGraph() {
    Seeds.forEach(1, random -> compare(random, Graphs.skewed(random), Kind.TRAVERSALS, 40));
  }

  @Test
  void routesInSmallGraphs() {
    Seeds.forEach(6, random -> compare(random, small(random), Kind.ROUTES, 60));
  }

  @Test
  void routesInASkewedGraph() {
    Seeds.forEach(1, random -> compare(random, Graphs.skewed(random), Kind.ROUTES, 30));
  }

  @Test
  void joinsOfSmallGraphs() {
    Seeds.forEach(8, random -> compare(random, small(random), Kind.JOINS, 50));
  }

  @Test
  void joinsOfASkewedGraph() {
    Seeds.forEach(1, random -> compare(random, Graphs.skewed(random), Kind.JOINS, 40));
  }

  @Test
  void queriesOfAnUpdateSeeItsChanges() {
    Seeds.forEach(
        4,
        random -> {
          fixture().startAfresh();
          List<Quad> before = small(random);
          List<Quad> after =
              Stream.concat(
                      before.stream().filter(quad -> random.nextBoolean()), small(random).stream())
                  .distinct()
                  .toList();
          add(before);
          graph()
              .update(
                  update -> {
                    before.forEach(update::remove);
                    after.forEach(update::add);
                    for (Kind kind : Kind.values()) {
                      kind.cases(random, after, 30).forEach(query -> check(query, update, after));
                    }
                  });
        });
  }

  private void compare(Random random, List<Quad> quads, Kind kind, int count) {
    fixture().startAfresh();
    add(quads);
    Spy spy = new Spy(store());
    Graph misled = Graph.of(spy);
    for (Case query : kind.cases(random, quads, count)) {
      check(query, graph(), quads);
      if (random.nextBoolean()) {
        continue;
      }
      spy.mislead(random);
      Seeds.inCase(
          () -> "Without pushdown, with wrong estimates and short batches",
          () -> check(query, misled, quads));
      assertEquals(0, spy.leftOpen(), () -> "left open by " + query);
    }
  }

  private static void check(Case query, GraphView graph, List<Quad> quads) {
    Seeds.inCase(
        () ->
            query
                + "\non "
                + (quads.size() > LARGEST_SHOWN_GRAPH ? quads.size() + " quads" : quads),
        () -> query.check(graph));
  }

  /** Has loops, parallel edges, equal values, terms in several roles, and often hidden quads. */
  private static List<Quad> small(Random random) {
    List<Term> nodes = new ArrayList<>(NODES);
    nodes.add(literal("01", Vocabulary.XSD_INTEGER));
    Collections.shuffle(nodes, random);
    List<Term> used = nodes.subList(0, 4 + random.nextInt(nodes.size() - 3));
    Set<Quad> quads = new LinkedHashSet<>();
    for (int i = 8 + random.nextInt(30); i > 0; i--) {
      Term label = random.nextBoolean() ? null : Graphs.pick(random, terms("g h a"));
      quads.add(
          new Quad(
              Graphs.pick(random, used),
              Graphs.pick(random, terms("p p q q r a")),
              Graphs.pick(random, used),
              label));
    }
    if (random.nextBoolean()) {
      quads.addAll(quads("a p b SYSTEM, b q unknown SYSTEM, unknown secret 1 SYSTEM"));
    }
    return List.copyOf(quads);
  }
}
