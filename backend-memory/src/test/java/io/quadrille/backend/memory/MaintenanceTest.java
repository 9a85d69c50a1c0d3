package io.quadrille.backend.memory;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.backend.memory.internal.dictionary.Dictionaries;
import io.quadrille.backend.memory.internal.dictionary.Dictionary;
import io.quadrille.backend.memory.internal.dictionary.DictionaryEditor;
import io.quadrille.backend.memory.internal.dictionary.TermHash;
import io.quadrille.backend.memory.internal.tree.Owner;
import io.quadrille.backend.memory.internal.tree.Trees;
import io.quadrille.backend.memory.internal.tree.TupleForest;
import io.quadrille.backend.memory.internal.tree.TupleList;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.QuadSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MaintenanceTest {
  private final MemoryStore store = new MemoryStore(State.empty(16, TermHash.KEYED));
  private final Graph graph = Graph.of(store);
  private final Owner owner = new Owner();

  /** The ids are 1 to 4 in this order. */
  private State sound() {
    graph.add(Quad.of(iri("a"), iri("p"), iri("b"), iri("g")));
    assertThat(problems(store.latest())).isEmpty();
    return store.latest();
  }

  @Test
  void aQuadThatAnIndexLacksIsNamed() {
    State damaged =
        withIndex(Order.OPSL, tree -> tree.without(Tuples.pair(3, 2), Tuples.pair(1, 4), owner));
    assertThat(problems(damaged)).contains("The index OPSL lacks the quad <a> <p> <b> <g>");
  }

  @Test
  void aQuadThatOnlyOneIndexHasIsNamed() {
    State damaged =
        withIndex(Order.LSPO, tree -> tree.with(Tuples.pair(4, 3), Tuples.pair(2, 1), owner));
    assertThat(problems(damaged))
        .containsExactly("The index LSPO should not have the quad <b> <p> <a> <g>");
  }

  @Test
  void aTreeOutOfOrderIsFound() {
    TupleList unsorted = new TupleList();
    unsorted.add(Tuples.pair(2, 2), 0);
    unsorted.add(Tuples.pair(1, 1), 0);
    State damaged = withIndex(Order.PSOL, tree -> TupleForest.empty(16).withAll(unsorted, owner));
    assertThat(problems(damaged))
        .containsExactly("A tree of the index PSOL is out of order or miscounted");
  }

  @Test
  void termsThatAreUnusedOrMissingAreNamed() {
    State damaged =
        withTerms(
            terms -> {
              terms.intern(iri("ghost"));
              terms.release(3);
            });
    assertThat(problems(damaged))
        .containsExactly("No quad uses the term <ghost>", "A quad uses the missing term #3");
  }

  @Test
  void lostHashesAreFound() {
    State state = sound();
    Dictionary terms = Dictionaries.withoutHashes(state.terms());
    assertThat(problems(new State(1, terms, state.indexes(), state.statistics())))
        .contains(
            "The term <p> is not found by its hash", "The dictionary has 0 hashes for 4 terms");
  }

  @Test
  void wrongStatisticsAreNamed() {
    State state = sound();
    Statistics.Editor statistics = new Statistics.Editor(state.statistics());
    statistics.count(Order.SPOL, Tuples.pair(3, 2), 0, 1);
    statistics.count(Order.SPOL, Tuples.pair(3, 4), 1, 1);
    assertThat(problems(new State(1, state.terms(), state.indexes(), statistics.finish(owner))))
        .containsExactly(
            "The statistics count 2 distinct subjects, not 1",
            "The statistics give <p> 2 subjects and 1 objects, not 1 and 1",
            "The statistics give <g> 1 subjects and 0 objects, not 0 and 0");
  }

  @Test
  void aValueReplacedTenThousandTimesTakesTheRoomOfOne() {
    graph.add(value(0));
    int fresh = Invariants.nodes(store.latest()).size();
    for (int i = 0; i < 10_000; i++) {
      int old = i;
      graph.write(tx -> tx.remove(value(old)).add(value(old + 1)));
    }
    graph.compact(Duration.ZERO);
    assertThat(Invariants.nodes(store.latest())).hasSize(fresh);
    assertThat(Dictionaries.termBytes(store.latest().terms())).isLessThan(300);
  }

  @Test
  void compactingRefillsThinnedTreesAndKeepsTheQuadsAndTheVersion() {
    graph.load(QuadSource.of(IntStream.range(0, 8000).mapToObj(MaintenanceTest::value).toList()));
    graph.write(
        tx -> IntStream.range(0, 8000).filter(i -> i % 3 > 0).forEach(i -> tx.remove(value(i))));
    State thinned = store.latest();
    try (GraphSnapshot before = graph.snapshot()) {
      graph.compact();

      // Each tree of OPSL is one leaf, however few its tuples.
      for (Order order : List.of(Order.SPOL, Order.PSOL)) {
        assertThat(Trees.nodes(store.latest().index(order)).size())
            .isLessThan(Trees.nodes(thinned.index(order)).size() / 2);
      }
      assertThat(Invariants.checkedQuads(store.latest()))
          .isEqualTo(Invariants.checkedQuads(thinned));
      assertThat(graph.stats()).isEqualTo(before.stats());
      assertThat(graph.verify().problems()).isEmpty();
    }
  }

  private State withIndex(Order order, UnaryOperator<TupleForest> damage) {
    State state = sound();
    Map<Order, TupleForest> indexes = new EnumMap<>(state.indexes());
    indexes.put(order, damage.apply(state.index(order)));
    return new State(1, state.terms(), indexes, state.statistics());
  }

  private State withTerms(Consumer<DictionaryEditor> damage) {
    State state = sound();
    DictionaryEditor terms = new DictionaryEditor(state.terms(), owner);
    damage.accept(terms);
    return new State(1, terms.current(), state.indexes(), state.statistics());
  }

  private static List<String> problems(State state) {
    List<String> problems = new ArrayList<>();
    new MemoryStore(state).verify(problems::add);
    return problems;
  }

  private static Quad value(int number) {
    return Quad.of(iri("a"), iri("v"), literal(number));
  }
}
