package io.quadrille.kv.internal.store;

import io.quadrille.kv.internal.dictionary.Dictionary;
import io.quadrille.kv.internal.dictionary.TermCache;
import io.quadrille.kv.internal.dictionary.TermHash;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableCursor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one reader at a time needs to read a version: a seeker, and cursors with their copies of
 * pages. All are made when first used and kept for the next reader.
 */
final class Session implements AutoCloseable {
  private static final int MAX_IDLE_CURSORS = 4;

  private final Seeker seeker;
  private final Totals totals;
  private final TermHash hash;
  private final @Nullable TermCache cache;
  private final @Nullable TableCursor[][] idle =
      new TableCursor[Space.ALL.size()][MAX_IDLE_CURSORS];
  private final int[] idleCounts = new int[Space.ALL.size()];
  private final Estimator estimator = new Estimator(this);
  private @Nullable Terms terms;

  Session(Seeker seeker, Totals totals, TermHash hash, @Nullable TermCache cache) {
    this.seeker = seeker;
    this.totals = totals;
    this.hash = hash;
    this.cache = cache;
  }

  Totals totals() {
    return totals;
  }

  Estimator estimator() {
    return estimator;
  }

  Terms terms() {
    if (terms == null) {
      terms = new Terms(new Dictionary(seeker, hash), totals, cache);
    }
    return terms;
  }

  /** A cursor for the caller alone. Giving it back is optional. */
  TableCursor borrow(Table table) {
    int code = table.space().code();
    return idleCounts[code] == 0
        ? new TableCursor(seeker, table)
        : Objects.requireNonNull(idle[code][--idleCounts[code]]);
  }

  void giveBack(Table table, TableCursor cursor) {
    int code = table.space().code();
    if (idleCounts[code] < MAX_IDLE_CURSORS) {
      idle[code][idleCounts[code]++] = cursor;
    }
  }

  /** One of an id's counts in a table of counts; 0 if it has no row. */
  long count(Table table, long id, int column) {
    TableCursor cursor = borrow(table);
    long count = id > 0 && cursor.find(id) ? cursor.value(column) : 0;
    giveBack(table, cursor);
    return count;
  }

  @Override
  public void close() {
    seeker.close();
  }
}
