package io.quadrille.backend.memory;

import io.quadrille.AbortedException;
import io.quadrille.backend.memory.internal.dictionary.Dictionary;
import io.quadrille.backend.memory.internal.dictionary.TermHash;
import io.quadrille.backend.memory.internal.tree.TupleTree;
import io.quadrille.spi.support.IndexOrder;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Everything that a store holds at one version. Nothing that it reaches ever changes.
 *
 * @param indexes the quads as tuples of ids, in each order; no label is id 0
 */
record State(
    long version, Dictionary terms, Map<IndexOrder, TupleTree> indexes, Statistics statistics) {
  static final List<IndexOrder> ORDERS = List.of(IndexOrder.values());

  static State empty(int fanOut, TermHash hash) {
    Map<IndexOrder, TupleTree> indexes = new EnumMap<>(IndexOrder.class);
    ORDERS.forEach(order -> indexes.put(order, TupleTree.empty(fanOut)));
    return new State(0, Dictionary.empty(fanOut, hash), indexes, Statistics.empty(fanOut));
  }

  TupleTree index(IndexOrder order) {
    return Objects.requireNonNull(indexes.get(order));
  }

  /** The same state in as few nodes as hold it. */
  State repacked() {
    Map<IndexOrder, TupleTree> packed = new EnumMap<>(IndexOrder.class);
    for (IndexOrder order : ORDERS) {
      AbortedException.throwIfInterrupted();
      packed.put(order, index(order).repacked());
    }
    return new State(version, terms.repacked(), packed, statistics.repacked());
  }

  long quadCount() {
    return index(IndexOrder.SPOL).size();
  }
}
