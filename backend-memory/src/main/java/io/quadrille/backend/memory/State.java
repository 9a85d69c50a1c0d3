package io.quadrille.backend.memory;

import io.quadrille.AbortedException;
import io.quadrille.backend.memory.internal.dictionary.Dictionary;
import io.quadrille.backend.memory.internal.dictionary.TermHash;
import io.quadrille.backend.memory.internal.tree.TupleForest;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * Everything that a store holds at one version. Nothing that it reaches ever changes.
 *
 * @param indexes the quads as tuples of ids, in each order; no label is id 0
 */
record State(
    long version, Dictionary terms, Map<Order, TupleForest> indexes, Statistics statistics) {
  static State empty(int fanOut, TermHash hash) {
    Map<Order, TupleForest> indexes = new EnumMap<>(Order.class);
    Order.ALL.forEach(order -> indexes.put(order, TupleForest.empty(fanOut)));
    return new State(0, Dictionary.empty(fanOut, hash), indexes, Statistics.empty(fanOut));
  }

  TupleForest index(Order order) {
    return Objects.requireNonNull(indexes.get(order));
  }

  /** The same state in as few nodes as hold it. */
  State repacked() {
    Map<Order, TupleForest> packed = new EnumMap<>(Order.class);
    for (Order order : Order.ALL) {
      AbortedException.throwIfInterrupted();
      packed.put(order, index(order).repacked());
    }
    return new State(version, terms.repacked(), packed, statistics.repacked());
  }

  long unlabelledCount() {
    return quadCount() - index(Order.LSPO).size();
  }

  long quadCount() {
    return index(Order.SPOL).size();
  }
}
