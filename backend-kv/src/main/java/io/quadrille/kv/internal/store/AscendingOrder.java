package io.quadrille.kv.internal.store;

import io.quadrille.kv.internal.spill.RadixSort;
import java.util.function.IntToLongFunction;

/** The places of a batch, ordered by their ids so that storage is read in one sweep. */
final class AscendingOrder {
  /** Each id, followed by its place. */
  private final long[] pairs;

  AscendingOrder(int size, IntToLongFunction idAt) {
    long[] given = new long[2 * size];
    boolean ascending = true;
    for (int place = 0; place < size; place++) {
      given[2 * place] = idAt.applyAsLong(place);
      given[2 * place + 1] = place;
      ascending &= place == 0 || given[2 * place - 2] <= given[2 * place];
    }
    pairs = ascending ? given : RadixSort.sort(given, size, 2, 1);
  }

  int size() {
    return pairs.length / 2;
  }

  /** The place with the n-th smallest id. */
  int place(int rank) {
    return (int) pairs[2 * rank + 1];
  }
}
