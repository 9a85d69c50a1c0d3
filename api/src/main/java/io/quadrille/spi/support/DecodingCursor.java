package io.quadrille.spi.support;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.internal.store.DecodePace;
import io.quadrille.internal.store.Patterns;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The simple level for a backend that has the fast one: a scan, decoded a batch at a time. */
public final class DecodingCursor extends AbstractCursor<Quad> {
  // Runs start short: many callers want one quad, and the size of the terms is not yet known.
  private static final int FIRST_RUN = 2;
  private static final int RUN_GROWTH = 8;

  private final IdReader reader;
  private final QuadPattern pattern;
  private final IdRows rows = new IdRows();
  private final DecodePace pace = new DecodePace();
  private final Deque<Quad> decoded = new ArrayDeque<>();
  private @Nullable IdCursor scan;
  private int nextRow;
  private int longestRun = FIRST_RUN;

  /** Matches a pattern through the reader, and closes the reader when done. */
  public DecodingCursor(IdReader reader, QuadPattern pattern) {
    this.reader = reader;
    this.pattern = pattern;
  }

  @Override
  protected @Nullable Quad fetch() {
    if (decoded.isEmpty() && (nextRow < rows.size() || readRows())) {
      decodeRows(nextRow, pace.nextEnd(nextRow, Math.min(rows.size(), nextRow + longestRun)));
      longestRun = Math.min(IdRows.CAPACITY, longestRun * RUN_GROWTH);
    }
    return decoded.poll();
  }

  @Override
  protected void release() {
    try (reader) {
      if (scan != null) {
        scan.close();
      }
    }
  }

  private boolean readRows() {
    if (scan == null) {
      scan = Patterns.encode(pattern, reader).map(reader::scan).orElse(null);
    }
    nextRow = 0;
    return scan != null && scan.next(rows);
  }

  private void decodeRows(int from, int to) {
    Term[] subjects = column(Position.SUBJECT, from, to);
    Term[] predicates = column(Position.PREDICATE, from, to);
    Term[] objects = column(Position.OBJECT, from, to);
    Term[] labels = column(Position.LABEL, from, to);
    long[] labelIds = rows.column(Position.LABEL);
    for (int i = 0, label = 0; i < to - from; i++) {
      decoded.add(
          new Quad(
              subjects[i],
              predicates[i],
              objects[i],
              labelIds[from + i] == IdReader.NONE ? null : labels[label++]));
    }
    List.of(subjects, predicates, objects, labels).forEach(pace::saw);
    pace.endRun(to - from);
    nextRow = to;
  }

  /** The terms at a position, leaving out absent labels. */
  private Term[] column(Position position, int from, int to) {
    long[] column = rows.column(position);
    long[] ids = new long[to - from];
    int count = 0;
    for (int row = from; row < to; row++) {
      if (column[row] != IdReader.NONE) {
        ids[count++] = column[row];
      }
    }
    if (pattern.slots().get(position.index()) instanceof Term given) {
      return Collections.nCopies(count, given).toArray(Term[]::new);
    }
    return count == 0 ? new Term[0] : reader.decode(ids, count);
  }
}
