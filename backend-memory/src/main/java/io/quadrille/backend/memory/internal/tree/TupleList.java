package io.quadrille.backend.memory.internal.tree;

import static io.quadrille.backend.memory.internal.tree.Tuples.COLUMNS;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A growing list of tuples in one array, which sorts in linear time. */
public final class TupleList {
  /** The most tuples in a list, which keeps their columns within one array. */
  public static final int MAX_SIZE = 500_000_000;

  /** Few enough buckets for their write positions to stay in the cache. */
  private static final int DIGIT_BITS = 11;

  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private int[] cells;
  private int[] spare = {};
  private int size;

  public TupleList() {
    this(16);
  }

  /** A list with room for so many tuples before it grows. */
  public TupleList(int capacity) {
    cells = new int[capacity * COLUMNS];
  }

  public int size() {
    return size;
  }

  public long head(int index) {
    return Tuples.pair(cells[index * COLUMNS], cells[index * COLUMNS + 1]);
  }

  public long tail(int index) {
    return Tuples.pair(cells[index * COLUMNS + 2], cells[index * COLUMNS + 3]);
  }

  /** Appends a tuple to a list that has fewer than {@link #MAX_SIZE}. */
  public void add(long head, long tail) {
    if (size * COLUMNS == cells.length) {
      cells = Arrays.copyOf(cells, Math.min(MAX_SIZE, size + size / 2 + 1) * COLUMNS);
    }
    put(size++, head, tail);
  }

  /** Replaces every value by what the table holds at that index. */
  public void translate(int[] table) {
    for (int at = 0; at < size * COLUMNS; at++) {
      cells[at] = table[cells[at]];
    }
  }

  /** Keeps the tuples whose index passes the test, which is asked once for each, in order. */
  public void retain(IntPredicate test) {
    int kept = 0;
    for (int index = 0; index < size; index++) {
      if (test.test(index)) {
        put(kept++, head(index), tail(index));
      }
    }
    size = kept;
  }

  /** Sorts the tuples and drops repeats. */
  public void sortDistinct() {
    for (int column = COLUMNS - 1; column >= 0; column--) {
      sortStablyBy(column);
    }
    retain(index -> sharedWithPrevious(index) < COLUMNS);
  }

  /** Moves a column of a sorted list to the front of each tuple, and keeps the list sorted. */
  public void promote(int column) {
    for (int at = 0; at < size * COLUMNS; at += COLUMNS) {
      int promoted = cells[at + column];
      for (int i = column; i > 0; i--) {
        cells[at + i] = cells[at + i - 1];
      }
      cells[at] = promoted;
    }
    sortStablyBy(0);
  }

  /** How many leading columns a tuple shares with the one before it; 0 for the first. */
  public int sharedWithPrevious(int index) {
    return index == 0
        ? 0
        : Tuples.sharedColumns(head(index), tail(index), head(index - 1), tail(index - 1));
  }

  /** The first index in a sorted part whose tuple does not precede this one, or the part's end. */
  int indexFor(long head, long tail, int from, int to) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Tuples.precedes(head(middle), tail(middle), head, tail)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void put(int index, long head, long tail) {
    int at = index * COLUMNS;
    cells[at] = Tuples.left(head);
    cells[at + 1] = Tuples.right(head);
    cells[at + 2] = Tuples.left(tail);
    cells[at + 3] = Tuples.right(tail);
  }

  /** A radix sort from the lowest digit up, which passes over digits that never differ. */
  private void sortStablyBy(int column) {
    int differing = 0;
    for (int at = column; at < size * COLUMNS; at += COLUMNS) {
      differing |= cells[at] ^ cells[column];
    }
    for (int shift = 0; shift < Integer.SIZE; shift += DIGIT_BITS) {
      if (((differing >>> shift) & DIGIT_MASK) != 0) {
        distribute(column, shift);
      }
    }
  }

  private void distribute(int column, int shift) {
    int end = size * COLUMNS;
    int[] from = cells;
    int[] to = spare.length >= end ? spare : new int[end];
    int[] starts = new int[DIGIT_MASK + 2];
    for (int at = column; at < end; at += COLUMNS) {
      starts[((from[at] >>> shift) & DIGIT_MASK) + 1] += COLUMNS;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (int at = 0; at < end; at += COLUMNS) {
      int digit = (from[at + column] >>> shift) & DIGIT_MASK;
      int target = starts[digit];
      starts[digit] = target + COLUMNS;
      to[target] = from[at];
      to[target + 1] = from[at + 1];
      to[target + 2] = from[at + 2];
      to[target + 3] = from[at + 3];
    }
    cells = to;
    spare = from;
  }
}
