package io.quadrille.kv.internal.store;

import io.quadrille.kv.internal.spill.RowSorter;
import io.quadrille.kv.internal.spill.Rows;
import io.quadrille.kv.internal.spill.Workspace;
import java.util.Arrays;

/** Builds the rows of a table of counts, outside the heap, from ids that come in any order. */
final class Sums implements AutoCloseable {
  // A part is an id, a column, a serial number that keeps equal parts apart, and an amount.
  private static final int SERIAL = 2;
  private static final int AMOUNT = 3;

  private final RowSorter parts;
  private final long[] part = new long[4];

  Sums(Workspace workspace) {
    this.parts = new RowSorter(workspace, part.length);
  }

  /** Adds one to a column of an id's row. */
  void count(long id, int column) {
    if (id != part[0] || column != part[1]) {
      flush();
      part[0] = id;
      part[1] = column;
    }
    part[AMOUNT]++;
  }

  /** Ends the input. Each row is an id and its counts. */
  Rows rows() {
    flush();
    Rows sorted = parts.sorted();
    return new Rows() {
      private boolean more = sorted.next(part);

      @Override
      public boolean next(long[] row) {
        if (!more) {
          return false;
        }
        Arrays.fill(row, 0);
        row[0] = part[0];
        for (; more && part[0] == row[0]; more = sorted.next(part)) {
          row[(int) part[1]] += part[AMOUNT];
        }
        return true;
      }
    };
  }

  @Override
  public void close() {
    parts.close();
  }

  private void flush() {
    if (part[AMOUNT] > 0) {
      parts.add(part);
      part[SERIAL]++;
      part[AMOUNT] = 0;
    }
  }
}
