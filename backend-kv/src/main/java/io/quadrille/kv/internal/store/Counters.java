package io.quadrille.kv.internal.store;

import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableEditor;
import io.quadrille.spi.IdReader;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Adds to a table whose rows are an id and its counts, for ids in ascending order. A row exists
 * while its first count is above zero.
 */
final class Counters {
  private final TableEditor editor;
  private final Space space;
  private final Consumer<long[]> removed;

  /** The current id, and what is yet to be added to its counts. */
  private final long[] row;

  Counters(TableEditor editor, Table table, Consumer<long[]> removed) {
    this.editor = editor;
    this.space = table.space();
    this.removed = removed;
    this.row = new long[table.width()];
  }

  void add(long id, int column, long amount) {
    if (id != row[0]) {
      flush();
      row[0] = id;
    }
    row[column] += amount;
  }

  void finish() {
    flush();
    editor.finish();
  }

  private void flush() {
    if (row[0] == IdReader.NONE) {
      return;
    }
    if (editor.find(row)) {
      for (int column = 1; column < row.length; column++) {
        row[column] += editor.value(column);
      }
    }
    if (row[1] < 0) {
      throw space.damaged("the count of term " + row[0] + " is too low");
    } else if (row[1] > 0) {
      editor.put(row);
    } else {
      editor.remove();
      removed.accept(row);
    }
    Arrays.fill(row, 0);
  }
}
