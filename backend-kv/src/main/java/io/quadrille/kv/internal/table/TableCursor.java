package io.quadrille.kv.internal.table;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.spill.Rows;
import java.util.function.Consumer;

/**
 * Reads a table in order. It keeps a copy of its page, so a seek that stays there does not reach
 * the engine; the table must not change while the cursor is in use.
 */
public final class TableCursor {
  private final Page page;
  private final long[] key;
  private int row;

  public TableCursor(Seeker seeker, Table table) {
    this.page = new Page(seeker, table);
    this.key = new long[table.keyWidth()];
  }

  /** All rows of a table. The checkpoint runs once for each page. */
  public static Rows rows(Seeker seeker, Table table, Runnable checkpoint) {
    TableCursor cursor = new TableCursor(seeker, table);
    return new Rows() {
      private boolean more = cursor.seek(new long[table.keyWidth()]);

      @Override
      public boolean next(long[] row) {
        if (!more) {
          return false;
        }
        if (cursor.row == 0) {
          checkpoint.run();
        }
        cursor.page.copyRow(cursor.row, row);
        more = cursor.next();
        return true;
      }
    };
  }

  /** Reads the rows of the one page in a sound entry. The array is reused. */
  public static void forEachRow(Entry stored, Seeker seeker, Table table, Consumer<long[]> action) {
    Page page = new Page(seeker, table);
    page.adopt(stored);
    long[] values = new long[table.width()];
    for (int row = 0; row < page.rows(); row++) {
      page.copyRow(row, values);
      action.accept(values);
    }
  }

  /** Moves to the first row that is not less than the key, and says whether there is one. */
  public boolean seek(long[] target) {
    if (page.covers(target)) {
      row = page.searchNear(target, row);
    } else {
      page.load(target);
      row = page.search(target, 0);
    }
    return row < page.rows() || nextPage();
  }

  /** Moves to the first row that starts with this value, and says whether there is one. */
  public boolean find(long first) {
    key[0] = first;
    return seek(key) && value(0) == first;
  }

  /** Moves on by one row, and says whether there is one. */
  public boolean next() {
    return ++row < page.rows() || nextPage();
  }

  /** A column of the current row. */
  public long value(int column) {
    return page.value(row, column);
  }

  /**
   * Counts the rows from one key up to another, which is left out.
   *
   * @return the count, or -1 if the rows go on past {@code maxPages} pages
   */
  public long count(long[] from, long[] to, int maxPages) {
    long count = 0;
    boolean more = seek(from);
    for (int pages = 1; more; pages++) {
      int end = page.search(to, row);
      count += end - row;
      if (end < page.rows() || page.covers(to)) {
        break;
      }
      if (pages == maxPages) {
        return -1;
      }
      more = nextPage();
    }
    return count;
  }

  private boolean nextPage() {
    if (page.isLast()) {
      return false;
    }
    page.loadAfter(page.high);
    row = 0;
    return true;
  }
}
