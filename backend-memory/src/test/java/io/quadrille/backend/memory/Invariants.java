package io.quadrille.backend.memory;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.backend.memory.internal.dictionary.Dictionaries;
import io.quadrille.backend.memory.internal.tree.Trees;
import io.quadrille.spi.Position;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Works out afresh everything that a state keeps up to date, and compares. */
final class Invariants {
  private Invariants() {}

  /** Checks that indexes, dictionary and statistics agree, and returns the quads. */
  static Set<Quad> checkedQuads(State state) {
    Set<List<Integer>> quads = quadsIn(state, Order.SPOL);
    assertEquals(quads, quadsIn(state, Order.PSOL), "PSOL holds every quad");
    assertEquals(quads, quadsIn(state, Order.OPSL), "OPSL holds every quad");
    assertEquals(
        quads.stream().filter(quad -> quad.get(3) != 0).collect(toSet()),
        quadsIn(state, Order.LSPO),
        "LSPO holds the labelled quads");

    Set<Integer> used = new HashSet<>();
    for (Position position : Position.ALL) {
      Set<Integer> ids = idsAt(position, quads);
      assertEquals(ids.size(), state.statistics().distinct(position), "distinct at " + position);
      used.addAll(ids);
    }
    Map<Integer, Term> terms = Dictionaries.checkedTerms(state.terms());
    assertEquals(used, terms.keySet(), "the dictionary holds exactly the terms in use");

    Set<List<Integer>> perPredicate = new HashSet<>();
    quads.stream()
        .collect(groupingBy(quad -> quad.get(1)))
        .forEach(
            (predicate, its) ->
                perPredicate.add(
                    List.of(
                        predicate,
                        idsAt(Position.SUBJECT, its).size(),
                        idsAt(Position.OBJECT, its).size(),
                        0)));
    assertEquals(
        perPredicate,
        Set.copyOf(Trees.checkedTuples(state.statistics().byPredicate())),
        "distinct subjects and objects of each predicate");

    return quads.stream()
        .map(quad -> quad.stream().map(terms::get).toList())
        .map(quad -> new Quad(quad.get(0), quad.get(1), quad.get(2), quad.get(3)))
        .collect(toSet());
  }

  /** Every node and page that the state keeps alive, by identity. */
  static Set<Object> nodes(State state) {
    Set<Object> nodes = Dictionaries.nodes(state.terms());
    nodes.addAll(Trees.nodes(state.statistics().byPredicate()));
    Order.ALL.forEach(order -> nodes.addAll(Trees.nodes(state.index(order))));
    return nodes;
  }

  private static Set<List<Integer>> quadsIn(State state, Order order) {
    return Trees.checkedTuples(state.index(order)).stream()
        .map(tuple -> Position.ALL.stream().map(at -> tuple.get(order.column(at))).toList())
        .collect(toSet());
  }

  private static Set<Integer> idsAt(Position position, Collection<List<Integer>> quads) {
    return quads.stream().map(q -> q.get(position.index())).filter(id -> id != 0).collect(toSet());
  }
}
