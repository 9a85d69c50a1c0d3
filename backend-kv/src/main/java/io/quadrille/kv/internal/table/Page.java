package io.quadrille.kv.internal.table;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A copy of one stored page. Each column is packed as differences from its least value, all in the
 * same number of bits, so a row is found by binary search and nothing is unpacked in vain.
 */
final class Page {
  /** In every column, the high fence of the last page. */
  static final long UNBOUNDED = Long.MAX_VALUE;

  static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int LAST_KEY = 0xff;
  private static final int NEAR_ROWS = 4;

  final long[] low;
  final long[] high;

  private final Seeker seeker;
  private final Space space;
  private final int keyWidth;
  private final Entry entry = new Entry();
  private final byte[] bytes = entry.bytes();
  private final long[] bases;
  private final int[] bits;
  private final int[] starts;
  private final long[] successor;
  private int rows;
  private boolean loaded;

  Page(Seeker seeker, Table table) {
    this.seeker = seeker;
    this.space = table.space();
    this.keyWidth = table.keyWidth();
    this.low = new long[keyWidth];
    this.high = new long[keyWidth];
    this.successor = new long[keyWidth];
    this.bases = new long[table.width()];
    this.bits = new int[table.width()];
    this.starts = new int[table.width()];
  }

  /** Starts an entry with the key for a high fence, which lies at an offset of the array. */
  static Entry writeKey(Entry entry, long[] fence, int offset, int keyWidth) {
    entry.clear();
    if (fence[offset] == UNBOUNDED) {
      return entry.writeByte(LAST_KEY).endKey();
    }
    for (int column = 0; column < keyWidth; column++) {
      entry.writeOrdered(fence[offset + column]);
    }
    return entry.endKey();
  }

  /** Whether a low fence is that of the first page. */
  static boolean isStart(long[] fence) {
    for (long value : fence) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  int rows() {
    return rows;
  }

  boolean isLast() {
    return high[0] == UNBOUNDED;
  }

  /** Whether a row with this key belongs on this page. */
  boolean covers(long[] key) {
    return loaded && compare(key, high) <= 0 && (compare(key, low) > 0 || isStart(low));
  }

  /** Becomes the page that covers the key. That of an empty table has no rows. */
  void load(long[] key) {
    loaded = false;
    if (writeKey(entry, key, 0, keyWidth).find(seeker, space)) {
      readHeader();
    } else if (entry.clear().writeByte(0).endKey().find(seeker, space)) {
      throw space.damaged("the last page is missing");
    } else {
      rows = 0;
      Arrays.fill(low, 0);
      Arrays.fill(high, UNBOUNDED);
    }
    loaded = true;
    if (!covers(key)) {
      loaded = false;
      throw space.damaged("a page is missing");
    }
  }

  /** Becomes the page in a sound entry. */
  void adopt(Entry stored) {
    entry.copy(stored);
    readHeader();
    loaded = true;
  }

  /** Becomes the page whose low fence this is. */
  void loadAfter(long[] fence) {
    System.arraycopy(fence, 0, successor, 0, keyWidth);
    successor[keyWidth - 1]++;
    load(successor);
  }

  long value(int row, int column) {
    int width = bits[column];
    int bit = starts[column] + row * width;
    long word = (long) LONG.get(bytes, bit >>> 3);
    return bases[column] + (word >>> (bit & 7) & ((1L << width) - 1));
  }

  void copyRow(int row, long[] values) {
    for (int column = 0; column < bases.length; column++) {
      values[column] = value(row, column);
    }
  }

  /** The first row from {@code from} on that is not less than the key, or the number of rows. */
  int search(long[] key, int from) {
    int first = from;
    int end = rows;
    // Narrows the rows a column at a time. The rest of most keys is 0, which no row is below.
    for (int column = 0; column < keyWidth && first < end; column++) {
      first = firstAtLeast(column, key[column], first, end);
      if (first == end || value(first, column) != key[column] || isZeroAfter(key, column)) {
        break;
      }
      end = runEnd(column, first, end);
    }
    return first;
  }

  /** Like a search of all rows, but quick if the key belongs at this row or soon after it. */
  int searchNear(long[] key, int row) {
    if (row > 0
        && row + NEAR_ROWS <= rows
        && value(row + NEAR_ROWS - 1, 0) >= key[0]
        && compareRow(row - 1, key) < 0) {
      for (int near = row; near < row + NEAR_ROWS; near++) {
        if (compareRow(near, key) >= 0) {
          return near;
        }
      }
    }
    return search(key, 0);
  }

  int compareRow(int row, long[] key) {
    for (int column = 0; column < keyWidth; column++) {
      long value = value(row, column);
      if (value != key[column]) {
        return value < key[column] ? -1 : 1;
      }
    }
    return 0;
  }

  /** A binary search, without a branch to mispredict, of rows in which this column ascends. */
  private int firstAtLeast(int column, long least, int from, int to) {
    int width = bits[column];
    long mask = (1L << width) - 1;
    long sought = least - bases[column];
    if (sought <= 0 || sought > mask) {
      return sought <= 0 ? from : to;
    }
    int start = starts[column];
    int first = from;
    for (int count = to - from; count > 0; count >>>= 1) {
      int half = (count + 1) >>> 1;
      int bit = start + (first + half - 1) * width;
      long found = (long) LONG.get(bytes, bit >>> 3) >>> (bit & 7) & mask;
      first += half & (int) ((found - sought) >> (Long.SIZE - 1));
    }
    return first;
  }

  /** The end of the rows that have the first one's value in a column. They are mostly few. */
  private int runEnd(int column, int first, int to) {
    long value = value(first, column);
    int near = first + NEAR_ROWS;
    return firstAtLeast(
        column, value + 1, first + 1, near < to && value(near, column) > value ? near : to);
  }

  private boolean isZeroAfter(long[] key, int column) {
    for (int later = column + 1; later < keyWidth; later++) {
      if (key[later] != 0) {
        return false;
      }
    }
    return true;
  }

  private int compare(long[] key, long[] fence) {
    for (int column = 0; column < keyWidth; column++) {
      if (key[column] != fence[column]) {
        return key[column] < fence[column] ? -1 : 1;
      }
    }
    return 0;
  }

  private void readHeader() {
    boolean last = (bytes[0] & 0xff) == LAST_KEY;
    entry.moveTo(0);
    for (int column = 0; column < keyWidth; column++) {
      high[column] = last ? UNBOUNDED : entry.readOrdered();
    }
    rows = (int) entry.moveTo(entry.keyLength()).readVarint();
    for (int column = 0; column < keyWidth; column++) {
      low[column] = entry.readVarint();
    }
    for (int column = 0; column < bases.length; column++) {
      bases[column] = entry.readVarint();
      bits[column] = entry.readByte();
    }
    int bit = entry.position() * 8;
    for (int column = 0; column < bases.length; column++) {
      starts[column] = bit;
      bit += rows * bits[column];
    }
  }
}
