package io.quadrille.kv.internal.store;

import java.util.Arrays;

/**
 * Places of a batch, ordered by their ids so that storage is read in one sweep. An id and its place
 * share one number; ids too large for that cost only speed.
 */
final class AscendingOrder {
  private final long[] packed;
  private final int indexBits;
  private int size;

  AscendingOrder(int capacity) {
    this.packed = new long[capacity];
    this.indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(capacity);
  }

  void add(long id, int index) {
    packed[size++] = id << indexBits | index;
  }

  void sort() {
    Arrays.sort(packed, 0, size);
  }

  int size() {
    return size;
  }

  /** The place with the n-th smallest id. */
  int index(int rank) {
    return (int) (packed[rank] & ((1L << indexBits) - 1));
  }
}
