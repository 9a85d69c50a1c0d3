package io.quadrille.backend.memory;

import io.quadrille.AbortedException;
import io.quadrille.backend.memory.internal.dictionary.Dictionary;
import io.quadrille.backend.memory.internal.tree.TupleCursor;
import io.quadrille.backend.memory.internal.tree.TupleTree;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.Messages;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Checks the other indexes, the dictionary and the statistics of a state against SPOL. */
final class Consistency {
  private final State state;
  private final Dictionary terms;
  private final Consumer<String> problems;
  private final BitSet used = new BitSet();

  /** Each predicate's distinct subjects and objects. */
  private final Map<Integer, int[]> predicates = new TreeMap<>();

  Consistency(State state, Consumer<String> problems) {
    this.state = state;
    this.terms = state.terms();
    this.problems = problems;
  }

  void check() {
    for (Order order : Order.ALL) {
      if (!state.index(order).isWellFormed()) {
        problems.accept("A tree of the index " + order + " is out of order or miscounted");
        return;
      }
    }
    for (Order order : Order.ALL) {
      if (order != Order.SPOL) {
        forEachMissing(Order.SPOL, order, quad -> report(order, " lacks ", quad));
        forEachMissing(order, Order.SPOL, quad -> report(order, " should not have ", quad));
      }
      count(order);
    }
    checkTerms();
    checkPredicates();
  }

  /** Hands on each quad of one index that another should have and has not. */
  private void forEachMissing(Order from, Order in, Consumer<int[]> action) {
    TupleCursor other = state.index(in).cursor();
    int[] quad = new int[Tuples.COLUMNS];
    int[] row = new int[Tuples.COLUMNS];
    state
        .index(from)
        .forEach(
            all -> {
              AbortedException.throwIfInterrupted();
              for (Position position : Position.ALL) {
                quad[position.index()] = all.column(from.column(position));
                row[in.column(position)] = quad[position.index()];
              }
              long head = Tuples.pair(row[0], row[1]);
              if (row[0] != 0
                  && other.sharedColumns(head, Tuples.pair(row[2], row[3])) < Tuples.COLUMNS) {
                action.accept(quad);
              }
            });
  }

  /** Counts what an index tells of its leading position. */
  private void count(Order order) {
    BitSet leading = new BitSet();
    long[] previous = {0};
    state
        .index(order)
        .forEach(
            all -> {
              leading.set(all.column(0));
              if (all.head() != previous[0] && (order == Order.SPOL || order == Order.OPSL)) {
                countsOf(all.column(1))[order == Order.SPOL ? 0 : 1]++;
              }
              previous[0] = all.head();
            });
    used.or(leading);
    int distinct = leading.cardinality();
    int claimed = state.statistics().distinct(order.position(0));
    if (claimed != distinct) {
      String noun = order.position(0).name().toLowerCase(Locale.ROOT);
      problems.accept(
          "The statistics count " + claimed + " distinct " + noun + "s, not " + distinct);
    }
  }

  private void checkTerms() {
    long stored = 0;
    for (int id = terms.idAfter(0); id != 0; id = terms.idAfter(id), stored++) {
      if (!used.get(id)) {
        problems.accept("No quad uses the term " + name(id));
      }
      if (!terms.isFoundByHash(id)) {
        problems.accept("The term " + name(id) + " is not found by its hash");
      }
    }
    used.stream()
        .filter(id -> !terms.contains(id))
        .forEach(id -> problems.accept("A quad uses the missing term " + name(id)));
    if (stored != terms.size()) {
      problems.accept("The dictionary has " + terms.size() + " hashes for " + stored + " terms");
    }
  }

  private void checkPredicates() {
    Statistics statistics = state.statistics();
    TupleTree listed = statistics.byPredicate();
    for (TupleCursor all = listed.start(); all.hasTuple(); all.advance()) {
      countsOf(all.column(0));
    }
    predicates.forEach(
        (id, counts) -> {
          if (statistics.subjectsOf(id) != counts[0] || statistics.objectsOf(id) != counts[1]) {
            problems.accept(
                "The statistics give %s %s subjects and %s objects, not %s and %s"
                    .formatted(
                        name(id),
                        statistics.subjectsOf(id),
                        statistics.objectsOf(id),
                        counts[0],
                        counts[1]));
          }
        });
  }

  private int[] countsOf(int predicate) {
    return predicates.computeIfAbsent(predicate, unused -> new int[2]);
  }

  private void report(Order order, String verb, int[] quad) {
    String names =
        Arrays.stream(quad)
            .filter(id -> id != 0)
            .mapToObj(this::name)
            .collect(Collectors.joining(" "));
    problems.accept("The index " + order + verb + "the quad " + names);
  }

  private String name(int id) {
    return terms.contains(id) ? Messages.abbreviate(terms.term(id)) : "#" + id;
  }
}
