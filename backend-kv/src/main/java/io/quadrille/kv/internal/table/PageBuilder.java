package io.quadrille.kv.internal.table;

import io.quadrille.kv.internal.engine.Entry;
import java.util.Arrays;

/** Unpacked rows on their way into pages. */
final class PageBuilder {
  /** Bounds the work of changing one row, however well the rows pack. */
  static final int MAX_ROWS = 256;

  /** More than any key, header and checksum take. */
  private static final int MAX_OVERHEAD = 120;

  /** The low fence of the next page. */
  final long[] low;

  private final Table table;
  private final int width;
  private final int pageBytes;
  private final Entry entry = new Entry();
  private final long[] least;
  private final long[] greatest;
  private long[] values = {};
  private int rows;

  PageBuilder(Table table, int pageBytes) {
    this.table = table;
    this.width = table.width();
    this.pageBytes = pageBytes;
    this.low = new long[table.keyWidth()];
    this.least = new long[width];
    this.greatest = new long[width];
  }

  int rows() {
    return rows;
  }

  long value(int row, int column) {
    return values[row * width + column];
  }

  void add(long[] row) {
    makeRoom(1);
    int at = rows++ * width;
    for (int column = 0; column < width; column++) {
      values[at + column] = row[column];
    }
  }

  void add(Page page, int from, int to) {
    makeRoom(to - from);
    for (int column = 0; column < width; column++) {
      for (int row = from, at = rows * width + column; row < to; row++, at += width) {
        values[at] = page.value(row, column);
      }
    }
    rows += to - from;
  }

  /** Whether all rows together would leave a page mostly empty. */
  boolean isSparse() {
    return rows == 0 || (rows < MAX_ROWS / 4 && size(rows, measure(rows)) < pageBytes / 3);
  }

  /** How many of the leading rows fit on a page: at least one. */
  int fitting() {
    int limit = Math.min(rows, MAX_ROWS);
    // A long run seldom fits, and measuring it first would be in vain.
    if (rows <= MAX_ROWS && size(limit, measure(limit)) <= pageBytes) {
      return limit;
    }
    measure(1);
    for (int row = 1; row < limit; row++) {
      int rowBits = 0;
      for (int column = 0; column < width; column++) {
        long value = value(row, column);
        least[column] = Math.min(least[column], value);
        greatest[column] = Math.max(greatest[column], value);
        rowBits += bits(column);
      }
      if ((row + 1) * rowBits / 8 + MAX_OVERHEAD > pageBytes
          && size(row + 1, rowBits) > pageBytes) {
        return row;
      }
    }
    return limit;
  }

  /** Takes the leading rows as a page whose high fence is the last of them. */
  Entry takeLeading(int count) {
    return take(count, values, (count - 1) * width);
  }

  /** Takes all rows as a page with this high fence. */
  Entry takeAll(long[] high) {
    return take(rows, high, 0);
  }

  /** An entry that has only the key of the page with this high fence. */
  Entry key(long[] high) {
    return Page.writeKey(entry, high, 0, low.length);
  }

  private Entry take(int count, long[] high, int highOffset) {
    measure(count);
    Page.writeKey(entry, high, highOffset, low.length).writeVarint(count);
    for (long value : low) {
      entry.writeVarint(value);
    }
    for (int column = 0; column < width; column++) {
      entry.writeVarint(least[column]).writeByte(bits(column));
    }
    pack(count);
    System.arraycopy(high, highOffset, low, 0, low.length);
    rows -= count;
    System.arraycopy(values, count * width, values, 0, rows * width);
    return entry.seal(table.space());
  }

  private void pack(int count) {
    byte[] bytes = entry.bytes();
    int at = entry.length();
    long pending = 0;
    int pendingBits = 0;
    for (int column = 0; column < width; column++) {
      int bits = bits(column);
      long base = least[column];
      for (int row = 0; bits > 0 && row < count; row++) {
        pending |= (value(row, column) - base) << pendingBits;
        pendingBits += bits;
        Page.LONG.set(bytes, at, pending);
        at += pendingBits >>> 3;
        pending >>>= pendingBits & ~7;
        pendingBits &= 7;
      }
    }
    entry.resize(entry.keyLength(), at + (pendingBits + 7) / 8);
  }

  /** Finds the range of each column among the leading rows, and returns the bits of a row. */
  private int measure(int count) {
    int rowBits = 0;
    for (int column = 0; column < width; column++) {
      long min = Long.MAX_VALUE;
      long max = 0;
      for (int at = column; at < count * width; at += width) {
        min = Math.min(min, values[at]);
        max = Math.max(max, values[at]);
      }
      least[column] = min;
      greatest[column] = max;
      rowBits += bits(column);
    }
    return rowBits;
  }

  private int bits(int column) {
    return Long.SIZE - Long.numberOfLeadingZeros(greatest[column] - least[column]);
  }

  /** The size of the entry for rows that were just measured. */
  private int size(int count, int rowBits) {
    int size = Entry.varintSize(count) + (count * rowBits + 7) / 8 + Entry.CHECKSUM_BYTES;
    for (int column = 0; column < width; column++) {
      size += Entry.varintSize(least[column]) + 1;
    }
    for (int column = 0; column < low.length; column++) {
      size += Entry.varintSize(low[column]) + Entry.orderedSize(value(count - 1, column));
    }
    return size;
  }

  private void makeRoom(int more) {
    if ((rows + more) * width > values.length) {
      values = Arrays.copyOf(values, (rows + more + 8 + rows / 2) * width);
    }
  }
}
