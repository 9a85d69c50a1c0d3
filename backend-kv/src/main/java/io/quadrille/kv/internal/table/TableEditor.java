package io.quadrille.kv.internal.table;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Update;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Merges changes into a table. The caller {@link #find}s keys in strictly ascending order, changes
 * each at most once, and ends with {@link #finish}.
 *
 * <p>Pages without a change are not written. A run of changed pages is repacked as one stream, so a
 * dense merge leaves full pages, and filling an empty table is the special case that only appends.
 */
public final class TableEditor {
  private final Update update;
  private final Table table;
  private final PageBuilder output;
  private Page page;
  private @Nullable Page spare;

  // The page's rows before "copied" are in the output or removed; "row" is where the key belongs.
  private int copied;
  private int row;
  private boolean found;

  /** Whether the output has taken over the page, which must then be written. */
  private boolean rewriting;

  private boolean pageChanged;
  private boolean pageStored;

  /** An editor that makes entries of up to about {@code pageBytes}. */
  public TableEditor(Update update, Table table, int pageBytes) {
    this.update = update;
    this.table = table;
    this.output = new PageBuilder(table, pageBytes);
    this.page = new Page(update, table);
  }

  /** Moves to the place of a key, and says whether a row has it. */
  public boolean find(long[] key) {
    if (!page.covers(key)) {
      turnTo(key);
    }
    found = row < page.rows() && page.compareRow(row, key) == 0;
    if (!found) {
      row = page.search(key, row);
      found = row < page.rows() && page.compareRow(row, key) == 0;
    }
    return found;
  }

  /** A column of the row that was found. */
  public long value(int column) {
    return page.value(row, column);
  }

  /**
   * How many leading columns, up to {@code limit}, the key just sought has in common with some
   * other row. This tells whether it is the first or last of its kind. Ask before changing it.
   */
  public int sharedColumns(long[] key, int limit) {
    int after = found ? row + 1 : row;
    int shared = after < page.rows() ? shared(page, after, key, limit) : 0;
    if (row > copied) {
      shared = Math.max(shared, shared(page, row - 1, key, limit));
    } else if (output.rows() > 0) {
      int column = 0;
      while (column < limit && output.value(output.rows() - 1, column) == key[column]) {
        column++;
      }
      shared = Math.max(shared, column);
    } else if (shared(output.low, key, limit) > shared && !Page.isStart(output.low)) {
      // A row beyond a fence has no more in common with the key than the fence has.
      spare().load(output.low);
      shared = Math.max(shared, shared(spare(), spare().rows() - 1, key, limit));
    }
    if (after >= page.rows() && shared(page.high, key, limit) > shared) {
      spare().loadAfter(page.high);
      shared = Math.max(shared, shared(spare(), 0, key, limit));
    }
    return shared;
  }

  /** Stores a row with the key just sought, in place of any that was found. */
  public void put(long[] values) {
    change();
    output.add(values);
    writeSurplus();
  }

  /** Removes the row that was found. */
  public void remove() {
    change();
    writeSurplus();
  }

  /** Writes what is pending. */
  public void finish() {
    if (!rewriting) {
      return;
    }
    copyUpTo(page.rows());
    if (!page.isLast() && output.isSparse()) {
      spare().loadAfter(page.high);
      absorbSpare();
      copyUpTo(page.rows());
    }
    if (output.rows() == 0) {
      dropLastPage();
    }
    while (output.rows() > 0) {
      int fitting = output.fitting();
      if (fitting == output.rows()) {
        write(output.takeAll(page.high));
      } else {
        // The end of a table is where it grows, so only pages within it are split evenly.
        boolean halve = !page.isLast() && output.rows() < 2 * fitting;
        writeLeading(halve ? (output.rows() + 1) / 2 : fitting);
      }
    }
    rewriting = false;
  }

  private void turnTo(long[] key) {
    if (pageChanged) {
      spare().loadAfter(page.high);
      if (spare().covers(key)) {
        copyUpTo(page.rows());
        absorbSpare();
        return;
      }
    }
    finish();
    page.load(key);
    System.arraycopy(page.low, 0, output.low, 0, page.low.length);
    startPage();
  }

  /** Carries the output on into the next page, which the spare holds. */
  private void absorbSpare() {
    deletePage();
    Page next = spare();
    spare = page;
    page = next;
    startPage();
  }

  private void startPage() {
    copied = 0;
    row = 0;
    pageChanged = false;
    pageStored = page.rows() > 0;
  }

  /** The last page has lost its rows, so the one before it, if any, becomes the last. */
  private void dropLastPage() {
    deletePage();
    if (!Page.isStart(output.low)) {
      Page previous = spare();
      previous.load(output.low);
      update.delete(table.space(), output.key(previous.high));
      System.arraycopy(previous.low, 0, output.low, 0, previous.low.length);
      output.add(previous, 0, previous.rows());
    }
  }

  private void change() {
    rewriting = true;
    pageChanged = true;
    copyUpTo(row);
    if (found) {
      copied = ++row;
    }
  }

  private void copyUpTo(int end) {
    if (end > copied) {
      output.add(page, copied, end);
      copied = end;
    }
  }

  /** Writes full pages, but keeps enough rows that the run can end in well-filled ones. */
  private void writeSurplus() {
    while (output.rows() >= 2 * PageBuilder.MAX_ROWS) {
      writeLeading(output.fitting());
    }
  }

  private void writeLeading(int count) {
    if (page.isLast()) {
      deletePage();
    }
    write(output.takeLeading(count));
  }

  private void write(Entry entry) {
    if (page.isLast() && !pageStored) {
      update.append(table.space(), entry);
    } else {
      update.put(table.space(), entry);
    }
  }

  private void deletePage() {
    if (pageStored) {
      update.delete(table.space(), output.key(page.high));
      pageStored = false;
    }
  }

  private Page spare() {
    if (spare == null) {
      spare = new Page(update, table);
    }
    return spare;
  }

  private static int shared(Page page, int row, long[] key, int limit) {
    int column = 0;
    while (column < limit && page.value(row, column) == key[column]) {
      column++;
    }
    return column;
  }

  private static int shared(long[] fence, long[] key, int limit) {
    int mismatch = Arrays.mismatch(fence, 0, limit, key, 0, limit);
    return mismatch < 0 ? limit : mismatch;
  }
}
