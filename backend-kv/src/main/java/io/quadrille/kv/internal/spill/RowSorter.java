package io.quadrille.kv.internal.spill;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorts rows of non-negative numbers and drops repeats. A few rows cost one small array; any number
 * of them cost two buffers of heap.
 */
public final class RowSorter implements AutoCloseable {
  /** The most runs that are merged at once. Each takes a read buffer. */
  private static final int FAN_IN = 256;

  private static final int CHECKPOINT_ROWS = 1 << 14;

  private final Workspace workspace;
  private final int width;
  private final int unsortedColumns;
  private final int capacity;
  private final List<Run> runs = new ArrayList<>();
  private @Nullable SpillFile file;
  private long[] values = {};
  private int length;

  public RowSorter(Workspace workspace, int width) {
    this(workspace, width, width);
  }

  /** A sorter for rows that arrive in order wherever their leading columns are equal. */
  public RowSorter(Workspace workspace, int width, int unsortedColumns) {
    this.workspace = workspace;
    this.width = width;
    this.unsortedColumns = unsortedColumns;
    this.capacity = Math.max(1, workspace.bufferBytes() / Long.BYTES / width) * width;
  }

  public void add(long[] row) {
    if (length == capacity) {
      spill(sortBuffer());
    } else if (length == values.length) {
      values = Arrays.copyOf(values, Math.min(capacity, Math.max(4 * width, 4 * length)));
    }
    for (int column = 0; column < width; column++) {
      values[length + column] = row[column];
    }
    length += width;
  }

  public boolean isEmpty() {
    return length == 0;
  }

  /** Ends the input. The rows can be read until this sorter is closed. */
  public Rows sorted() {
    if (runs.isEmpty()) {
      return new Distinct(sortBuffer());
    }
    spill(sortBuffer());
    values = new long[0];
    while (runs.size() > FAN_IN) {
      List<Run> oldest = runs.subList(0, Math.min(FAN_IN, runs.size() - FAN_IN + 1));
      Rows merged = new Distinct(new Merge(oldest));
      oldest.clear();
      spill(merged);
    }
    return new Distinct(new Merge(runs));
  }

  @Override
  public void close() {
    values = new long[0];
    if (file != null) {
      file.close();
      file = null;
    }
  }

  private void spill(Rows rows) {
    if (file == null) {
      file = new SpillFile(workspace.directory());
    }
    runs.add(Run.write(file, rows, width));
  }

  /** Empties the buffer. Its rows must be read before another is added. */
  private Rows sortBuffer() {
    values = RadixSort.sort(values, length / width, width, unsortedColumns);
    int end = length;
    length = 0;
    return new Rows() {
      private int at;

      @Override
      public boolean next(long[] row) {
        if (at == end) {
          return false;
        }
        for (int column = 0; column < width; column++) {
          row[column] = values[at++];
        }
        return true;
      }
    };
  }

  private final class Distinct implements Rows {
    private final Rows sorted;
    private final long[] previous = new long[width];
    private int read;

    Distinct(Rows sorted) {
      this.sorted = sorted;
      previous[0] = -1;
    }

    @Override
    public boolean next(long[] row) {
      while (sorted.next(row)) {
        if (++read % CHECKPOINT_ROWS == 0) {
          workspace.checkpoint().run();
        }
        long difference = 0;
        for (int column = 0; column < width; column++) {
          difference |= row[column] ^ previous[column];
          previous[column] = row[column];
        }
        if (difference != 0) {
          return true;
        }
      }
      return false;
    }
  }
}
