package io.quadrille.kv.internal.store;

import io.quadrille.ClosedException;
import io.quadrille.kv.internal.table.TableCursor;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Answers a batch of probes in one sweep: they are taken in ascending order, so neighbours share a
 * page. The cursor keeps its place between batches, however many rows a probe has.
 */
final class Scan implements IdCursor {
  private static final int LAST_COLUMN = Index.WIDTH - 1;
  private static final int CHECKPOINT_SKIPS = 1 << 12;

  private final KvReader reader;
  private final Probes probes;
  private final Budget budget;
  private final AscendingOrder order;
  private final long[] quad = new long[Index.WIDTH];

  // The current probe, arranged for its index.
  private final long[] pattern = new long[Index.WIDTH];
  private final long[] key = new long[Index.WIDTH];
  private Index index = Index.SPO;
  private @Nullable TableCursor cursor;
  private int probe;
  private int prefix;

  /** Whether the cursor is at a row that has yet to be tried against the current probe. */
  private boolean positioned;

  private int probesStarted;
  private int skips;
  private boolean closed;

  Scan(KvReader reader, Probes probes, Budget budget) {
    reader.session();
    this.reader = reader;
    this.probes = probes;
    this.budget = budget;
    this.order = order(probes);
  }

  @Override
  public boolean next(IdRows rows) {
    Session session = reader.session();
    if (closed) {
      throw new ClosedException("The cursor is closed");
    }
    rows.clear();
    // A failure leaves the cursor on no row, so it must not be read again.
    closed = true;
    while (!rows.isFull() && (positioned || probesStarted < order.size())) {
      if (positioned) {
        read(Objects.requireNonNull(cursor), rows);
      } else {
        start(session, order.place(probesStarted));
        probesStarted++;
      }
    }
    closed = false;
    return rows.size() > 0;
  }

  @Override
  public void close() {
    closed = true;
    giveBackCursor();
  }

  private void start(Session session, int nextProbe) {
    probe = nextProbe;
    quad[0] = probes.id(Position.SUBJECT, probe);
    quad[1] = probes.id(Position.PREDICATE, probe);
    quad[2] = probes.id(Position.OBJECT, probe);
    quad[3] = probes.id(Position.LABEL, probe);
    if (quad[3] == IdReader.NONE && session.totals().labelledQuads == session.totals().quads) {
      return;
    }
    Index best = session.estimator().indexFor(quad[0], quad[1], quad[2], quad[3]);
    if (cursor == null || best != index) {
      giveBackCursor();
      index = best;
      cursor = session.borrow(index.table());
    }
    prefix = Index.firstKey(index.arrange(quad, pattern), key);

    positioned = cursor.seek(key);
  }

  private void read(TableCursor rowsOfIndex, IdRows rows) {
    while (positioned && !rows.isFull()) {
      long a = rowsOfIndex.value(0);
      long b = rowsOfIndex.value(1);
      long c = rowsOfIndex.value(2);
      long d = rowsOfIndex.value(3);
      int mismatch = mismatch(a, b, c, d);
      if (mismatch == Index.WIDTH) {
        switch (index) {
          case SPO -> rows.add(probe, a, b, c, d);
          case POS -> rows.add(probe, c, a, b, d);
          case OSP -> rows.add(probe, b, c, a, d);
          case LPOS -> rows.add(probe, d, b, c, a);
        }
        positioned = rowsOfIndex.next();
      } else {
        positioned = mismatch >= prefix && skip(rowsOfIndex, mismatch);
      }
    }
  }

  /** The first column in which a row does not fit the pattern, or the width if it fits. */
  private int mismatch(long a, long b, long c, long d) {
    if (differs(0, a)) {
      return 0;
    }
    if (differs(1, b)) {
      return 1;
    }
    if (differs(2, c)) {
      return 2;
    }
    return differs(3, d) ? 3 : Index.WIDTH;
  }

  private boolean differs(int column, long value) {
    return pattern[column] != value && pattern[column] != IdReader.ANY;
  }

  /** Moves to the next row that could fit, given that this one differs in a column after a gap. */
  private boolean skip(TableCursor rowsOfIndex, int mismatch) {
    if (++skips % CHECKPOINT_SKIPS == 0) {
      budget.checkpoint();
    }
    if (mismatch == LAST_COLUMN) {
      return rowsOfIndex.next();
    }
    for (int column = 0; column < Index.WIDTH; column++) {
      key[column] = column < mismatch ? rowsOfIndex.value(column) : 0;
    }
    if (rowsOfIndex.value(mismatch) < pattern[mismatch]) {
      key[mismatch] = pattern[mismatch];
    } else {
      key[mismatch - 1]++;
    }
    return rowsOfIndex.seek(key);
  }

  private void giveBackCursor() {
    if (cursor != null) {
      reader.giveBack(index.table(), cursor);
      cursor = null;
    }
  }

  /** Orders the probes by the first column that varies. */
  private static AscendingOrder order(Probes probes) {
    Index usual =
        Index.ignoringLabel(
            probes.id(Position.SUBJECT, 0),
            probes.id(Position.PREDICATE, 0),
            probes.id(Position.OBJECT, 0));
    int column = 0;
    while (column < LAST_COLUMN && !probes.varies(Position.ALL.get(usual.position(column)))) {
      column++;
    }
    Position leading = Position.ALL.get(usual.position(column));
    return new AscendingOrder(probes.size(), probe -> probes.id(leading, probe));
  }
}
