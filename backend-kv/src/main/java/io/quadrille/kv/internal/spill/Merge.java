package io.quadrille.kv.internal.spill;

import java.util.List;

/** Sorted runs as one, through a binary heap of their readers. */
final class Merge implements Rows {
  private final Run.Reader[] heap;
  private int size;

  Merge(List<Run> runs) {
    heap = new Run.Reader[runs.size()];
    for (Run run : runs) {
      Run.Reader reader = new Run.Reader(run);
      if (reader.advance()) {
        heap[size++] = reader;
      }
    }
    for (int parent = size / 2 - 1; parent >= 0; parent--) {
      sink(parent);
    }
  }

  @Override
  public boolean next(long[] row) {
    if (size == 0) {
      return false;
    }
    long[] least = heap[0].row;
    for (int column = 0; column < least.length; column++) {
      row[column] = least[column];
    }
    if (!heap[0].advance()) {
      heap[0] = heap[--size];
    }
    sink(0);
    return true;
  }

  private void sink(int from) {
    Run.Reader sinking = heap[from];
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && precedes(heap[child + 1].row, heap[child].row)) {
        child++;
      }
      if (!precedes(heap[child].row, sinking.row)) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    if (at != from) {
      heap[at] = sinking;
    }
  }

  private static boolean precedes(long[] a, long[] b) {
    for (int column = 0; column < a.length; column++) {
      if (a[column] != b[column]) {
        return a[column] < b[column];
      }
    }
    return false;
  }
}
