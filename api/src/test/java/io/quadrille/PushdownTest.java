package io.quadrille;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.Variable.variable;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PushdownTest {
  private static final Iri P = iri("p");
  private static final Iri AGE = iri("age");

  private final ListBackend store = new ListBackend();
  private final Graph graph = Graph.of(store);
  private final List<OptionalLong> limits = new ArrayList<>();

  @BeforeEach
  void addARingWithAgesLabelsAndASystemQuad() {
    graph.write(
        tx -> {
          for (int i = 0; i < 9; i++) {
            tx.add(Quad.of(node(i), P, node((i + 1) % 9)))
                .add(Quad.of(node(i), P, node(i / 2), node(i % 2)))
                .add(Quad.of(node(i), AGE, literal(i)));
          }
          tx.add(Quad.of(node(0), P, node(7), Vocabulary.SYSTEM_LABEL));
        });
  }

  @Test
  void rowsAreTheSameWithPushdownOnAndOff() {
    Variable x = variable("x");
    List<Query<Row>> queries =
        List.of(
            graph.v(node(0)).tag("start").out(P).out(P).rows(),
            graph.v(node(0), node(0), node(3)).out(Via.of(P, AGE).tag("via")).rows(),
            graph.v().out(P).is(node(1), node(2)).is(node(2), node(3)).rows(),
            graph
                .v()
                .has(AGE, Filter.atLeast(literal(4)))
                .filter(Filter.like("%7"))
                .saveOptional(P, "next")
                .rows(),
            graph
                .v()
                .labelContext(Via.any().tag("label"))
                .out(P)
                .except(graph.v(node(2)).out())
                .rows(),
            graph.v().labelContext(Vocabulary.SYSTEM_LABEL).out(P).labelContext().out(P).rows(),
            graph.v(node(1)).out(P).union(graph.v().has(AGE, literal(5))).unique().out(AGE).rows(),
            graph.match(QuadPattern.of(x, P, x)),
            graph.match(
                QuadPattern.of(x, AGE, variable("age")),
                QuadPattern.of(variable("y"), P, Wildcard.ANY, x)),
            graph.match(QuadPattern.of(x, P, variable("y"), Wildcard.NO_LABEL)));
    for (Query<Row> query : queries) {
      store.readers = UnaryOperator.identity();
      List<Row> expected = query.toList();
      takeJoins();
      assertThat(query.toList()).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
      assertThat(query.explain().toString()).contains("Pushed down: nested loops");
    }
  }

  @Test
  void aJoinWithASelfLoopStaysInTheEngineWhichTestsItEarly() {
    Variable x = variable("x");
    Match join =
        graph.match(QuadPattern.of(x, P, x), QuadPattern.of(variable("y"), P, Wildcard.ANY, x));
    List<Row> expected = join.toList();
    takeJoins();
    assertThat(join.toList()).hasSize(5).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(limits).isEmpty();
  }

  @Test
  void aLimitGoesDownWithTheRowsThatItSkips() {
    takeJoins();
    assertThat(graph.v().has(AGE, Filter.atLeast(literal(2))).skip(2).limit(3).count())
        .isEqualTo(3);
    assertThat(limits).containsExactly(OptionalLong.of(5));
  }

  @Test
  void aLimitNeverRunsAheadOfWhatIsLeftUndone() {
    takeJoins();
    assertThat(graph.v().has(AGE).filter(Filter.like("n8")).limit(1).toList())
        .containsExactly(node(8));
    assertThat(graph.v().has(AGE).except(graph.v(node(0))).limit(8).count()).isEqualTo(8);
    assertThat(graph.v().out(P).unique().limit(9).count()).isEqualTo(9);
    assertThat(graph.v().out(AGE).order().skip(8).limit(1).toList()).containsExactly(literal(8));
    assertThat(limits).hasSize(4).containsOnly(OptionalLong.empty());
  }

  private void takeJoins() {
    store.readers = ids -> new NestedLoopReader(ids, limits);
  }

  private static Iri node(int number) {
    return iri("n" + number);
  }
}
