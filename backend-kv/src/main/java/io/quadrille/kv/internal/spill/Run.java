package io.quadrille.kv.internal.spill;

/** A stretch of a file that holds rows, each number as its difference from the one above it. */
record Run(SpillFile file, long start, long end, int width) {
  private static final int BUFFER_BYTES = 1 << 15;
  private static final int MAX_VARINT_BYTES = 10;

  static Run write(SpillFile file, Rows rows, int width) {
    long start = file.length();
    byte[] buffer = new byte[BUFFER_BYTES + width * MAX_VARINT_BYTES];
    long[] row = new long[width];
    long[] previous = new long[width];
    int at = 0;
    while (rows.next(row)) {
      for (int column = 0; column < width; column++) {
        long difference = row[column] - previous[column];
        previous[column] = row[column];
        long zigzag = difference << 1 ^ difference >> 63;
        for (; (zigzag & ~0x7fL) != 0; zigzag >>>= 7) {
          buffer[at++] = (byte) (zigzag | 0x80);
        }
        buffer[at++] = (byte) zigzag;
      }
      if (at >= BUFFER_BYTES) {
        file.append(buffer, at);
        at = 0;
      }
    }
    file.append(buffer, at);
    return new Run(file, start, file.length(), width);
  }

  /** Steps through a run. */
  static final class Reader {
    /** The current row. */
    final long[] row;

    private final Run run;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private long position;
    private int at;
    private int limit;

    Reader(Run run) {
      this.run = run;
      this.row = new long[run.width];
      this.position = run.start;
    }

    boolean advance() {
      if (limit - at < row.length * MAX_VARINT_BYTES && position < run.end) {
        refill();
      }
      if (at == limit) {
        return false;
      }
      for (int column = 0; column < row.length; column++) {
        byte next = buffer[at++];
        long zigzag = next & 0x7f;
        for (int shift = 7; next < 0; shift += 7) {
          next = buffer[at++];
          zigzag |= (next & 0x7fL) << shift;
        }
        row[column] += zigzag >>> 1 ^ -(zigzag & 1);
      }
      return true;
    }

    private void refill() {
      int kept = limit - at;
      System.arraycopy(buffer, at, buffer, 0, kept);
      int count = (int) Math.min(buffer.length - kept, run.end - position);
      run.file.read(position, buffer, kept, count);
      position += count;
      at = 0;
      limit = kept + count;
    }
  }
}
