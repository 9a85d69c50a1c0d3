package io.quadrille.internal.exec;

import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import java.util.Arrays;

/**
 * Rows as columns of ids, indexed by the slots of their variables. An operator owns the batch that
 * it returns and reuses it, so a batch is valid until its operator is next asked, and its reader
 * never changes it.
 */
public final class Batch {
  private static final long[] ABSENT = new long[IdRows.CAPACITY];

  final long[][] columns;
  int size;

  Batch(int width) {
    columns = new long[width][];
  }

  public int size() {
    return size;
  }

  /** For each row, the first of these variables that is bound. */
  public long[] firstBound(int[] slots) {
    if (slots.length == 1) {
      return columns[slots[0]];
    }
    long[] values = new long[size];
    Arrays.setAll(values, row -> firstBound(slots, row));
    return values;
  }

  long firstBound(int[] slots, int row) {
    for (int slot : slots) {
      if (columns[slot][row] != IdReader.NONE) {
        return columns[slot][row];
      }
    }
    return IdReader.NONE;
  }

  /** Fills these columns, which this batch then owns, from the listed rows of another. */
  void gather(Batch source, int[] slots, int[] rows, int count) {
    for (int slot : slots) {
      long[] from = source.columns[slot];
      long[] to = writable(slot, count);
      for (int i = 0; i < count; i++) {
        to[i] = from[rows[i]];
      }
    }
    size = count;
  }

  /** A column of this batch's own, with room for this many rows and any content. */
  long[] writable(int slot, int count) {
    if (columns[slot] == null || columns[slot].length < count) {
      columns[slot] = new long[roomFor(count)];
    }
    return columns[slot];
  }

  /** Takes these columns of another batch as they are. They are never also gathered. */
  void share(Batch source, int[] slots) {
    for (int slot : slots) {
      columns[slot] = source.columns[slot];
    }
    size = source.size;
  }

  /** Leaves these variables unbound in every row. */
  void leaveAbsent(int[] slots) {
    for (int slot : slots) {
      columns[slot] = ABSENT;
    }
  }

  /** The array if it has room for this many row numbers, and otherwise a new one that has. */
  static int[] withRoom(int[] rows, int count) {
    return rows.length >= count ? rows : new int[roomFor(count)];
  }

  private static int roomFor(int count) {
    return Math.max(count, Math.min(2 * count, IdRows.CAPACITY));
  }
}
