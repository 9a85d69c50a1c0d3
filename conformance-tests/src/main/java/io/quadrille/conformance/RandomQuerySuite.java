package io.quadrille.conformance;

import static io.quadrille.Term.literal;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadrille.Graph;
import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.Fixture;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Shrinker;
import io.quadrille.conformance.internal.harness.Spy;
import io.quadrille.conformance.internal.oracle.Case;
import io.quadrille.conformance.internal.oracle.JoinCases;
import io.quadrille.conformance.internal.oracle.QuadIndex;
import io.quadrille.conformance.internal.oracle.QueryTrial;
import io.quadrille.conformance.internal.oracle.QueryTrial.Way;
import io.quadrille.conformance.internal.oracle.WalkCases;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Random traversals, path searches and joins against the model. Each runs on the store as it is,
 * and half of them again without pushdown, behind wrong estimates and short batches, which change
 * the plan.
 */
@Covers(Clause.TRAVERSALS)
abstract class RandomQuerySuite extends Suite {
  private static final List<Term> NODES = terms("a b c d e f _:a 'a' 'b' 1 2 10 p g");

  private static final Way DIRECTLY =
      new Way("as the store plans it", (trial, fixture) -> trial.query().check(fixture.graph()));
  private static final Way IN_AN_UPDATE =
      new Way(
          "inside that update",
          (trial, fixture) ->
              inUpdate(fixture, trial.stored(), trial.visible(), trial.query()::check));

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
      return Stream.generate(next).limit(Effort.share(count, 5)).toList();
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
  @Covers(Clause.JOINS)
  void joinsOfSmallGraphs() {
    Seeds.forEach(8, random -> compare(random, small(random), Kind.JOINS, 50));
  }

  @Test
  @Covers(Clause.JOINS)
  void joinsOfASkewedGraph() {
    Seeds.forEach(1, random -> compare(random, Graphs.skewed(random), Kind.JOINS, 40));
  }

  @Test
  @Covers(Clause.SERIALIZABLE)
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
          List<Case> queries =
              Stream.of(Kind.values())
                  .flatMap(kind -> kind.cases(random, after, 30).stream())
                  .toList();
          // All share one update, which must have ended before one of them is shrunk.
          AtomicReference<Case> current = new AtomicReference<>(queries.get(0));
          Shrinker.check(
              () -> new QueryTrial(before, after, requireNonNull(current.get()), IN_AN_UPDATE),
              fixture(),
              () ->
                  inUpdate(
                      fixture(),
                      before,
                      after,
                      update ->
                          queries.forEach(
                              query -> {
                                current.set(query);
                                query.check(update);
                              })));
        });
  }

  private void compare(Random random, List<Quad> quads, Kind kind, int count) {
    fixture().startAfresh();
    add(quads);
    for (Case query : kind.cases(random, quads, count)) {
      check(new QueryTrial(quads, quads, query, DIRECTLY));
      if (random.nextBoolean()) {
        check(new QueryTrial(quads, quads, query, misled(random.nextLong())));
      }
    }
  }

  private void check(QueryTrial trial) {
    Shrinker.check(() -> trial, fixture(), () -> trial.way().check().accept(trial, fixture()));
  }

  private static Way misled(long seed) {
    return new Way(
        "without pushdown, behind wrong estimates and short batches",
        (trial, fixture) -> {
          Spy spy = new Spy(fixture.store());
          spy.mislead(new Random(seed));
          trial.query().check(Graph.of(spy));
          assertEquals(0, spy.leftOpen(), "snapshots, readers and scans left open");
        });
  }

  private static void inUpdate(
      Fixture fixture, List<Quad> before, List<Quad> after, Consumer<GraphView> check) {
    fixture
        .graph()
        .update(
            update -> {
              before.forEach(update::remove);
              after.forEach(update::add);
              check.accept(update);
            });
  }

  /** Has loops, parallel edges, equal values, terms in several roles, and often hidden quads. */
  static List<Quad> small(Random random) {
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
