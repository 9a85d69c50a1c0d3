package io.quadrille.kv.internal.spill;

/** A stable sort of rows that lie one after another in an array. No number is negative. */
public final class RadixSort {
  private static final int MAX_DIGIT_BITS = 11;
  private static final int FEW_ROWS = 24;

  private RadixSort() {}

  /** Sorts by the leading columns, and returns the result: the same array, or one as long. */
  public static long[] sort(long[] values, int rows, int width, int columns) {
    if (rows <= FEW_ROWS) {
      sortByInsertion(values, rows, width, columns);
      return values;
    }
    long[] from = values;
    long[] to = new long[values.length];
    int end = rows * width;
    // More buckets than rows would cost more than they save.
    int widestDigit = Math.min(MAX_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(rows));
    for (int column = columns - 1; column >= 0; column--) {
      long least = Long.MAX_VALUE;
      long greatest = 0;
      for (int at = column; at < end; at += width) {
        least = Math.min(least, from[at]);
        greatest = Math.max(greatest, from[at]);
      }
      int bits = Long.SIZE - Long.numberOfLeadingZeros(greatest - least);
      int passes = (bits + widestDigit - 1) / widestDigit;
      for (int pass = 0; pass < passes; pass++) {
        int digitBits = (bits + passes - 1) / passes;
        distribute(from, to, end, width, new Digit(column, least, pass * digitBits, digitBits));
        long[] emptied = from;
        from = to;
        to = emptied;
      }
    }
    return from;
  }

  private static void distribute(long[] from, long[] to, int end, int width, Digit digit) {
    int[] places = new int[1 << digit.bits];
    for (int at = 0; at < end; at += width) {
      places[digit.of(from, at)] += width;
    }
    for (int bucket = 0, place = 0; bucket < places.length; bucket++) {
      int size = places[bucket];
      places[bucket] = place;
      place += size;
    }
    for (int at = 0; at < end; at += width) {
      int bucket = digit.of(from, at);
      int place = places[bucket];
      places[bucket] = place + width;
      copyRow(from, at, to, place, width);
    }
  }

  private static void sortByInsertion(long[] values, int rows, int width, int columns) {
    long[] row = new long[width];
    for (int next = width; next < rows * width; next += width) {
      copyRow(values, next, row, 0, width);
      int at = next;
      for (; at > 0 && exceeds(values, at - width, row, columns); at -= width) {
        copyRow(values, at - width, values, at, width);
      }
      copyRow(row, 0, values, at, width);
    }
  }

  private static boolean exceeds(long[] values, int at, long[] row, int columns) {
    int column = 0;
    while (column < columns - 1 && values[at + column] == row[column]) {
      column++;
    }
    return values[at + column] > row[column];
  }

  /** Spelled out for the usual widths, since a loop this short costs more than its body. */
  private static void copyRow(long[] from, int at, long[] to, int place, int width) {
    if (width == 2 || width == 4) {
      to[place] = from[at];
      to[place + 1] = from[at + 1];
      if (width == 4) {
        to[place + 2] = from[at + 2];
        to[place + 3] = from[at + 3];
      }
    } else {
      System.arraycopy(from, at, to, place, width);
    }
  }

  private record Digit(int column, long base, int shift, int bits) {
    int of(long[] values, int row) {
      return (int) ((values[row + column] - base) >>> shift) & ((1 << bits) - 1);
    }
  }
}
