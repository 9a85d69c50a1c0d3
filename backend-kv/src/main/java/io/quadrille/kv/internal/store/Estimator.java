package io.quadrille.kv.internal.store;

import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Position;

/**
 * Sizes patterns at bounded cost. Rows that span few pages are counted exactly. Beyond that a term
 * is a hub, and its reference count, which is its degree, stands in.
 */
final class Estimator {
  private static final long ANY = IdReader.ANY;
  private static final int COUNTED_PAGES = 3;

  // Columns of the table of predicates.
  private static final int QUADS = 1;
  private static final int SUBJECTS = 2;
  private static final int OBJECTS = 3;

  private final Session session;
  private final long[] pattern = new long[Index.WIDTH];
  private final long[] from = new long[Index.WIDTH];
  private final long[] to = new long[Index.WIDTH];

  Estimator(Session session) {
    this.session = session;
  }

  long quads(long subject, long predicate, long object, long label) {
    Totals totals = session.totals();
    long ignoringLabel =
        subject == ANY && object == ANY
            ? quadsWith(predicate)
            : inRange(
                Index.ignoringLabel(subject, predicate, object), subject, predicate, object, ANY);
    if (label == ANY || ignoringLabel == 0) {
      return ignoringLabel;
    }
    if (label == IdReader.NONE) {
      double share = (double) (totals.quads - totals.labelledQuads) / totals.quads;
      return (long) Math.ceil(ignoringLabel * share);
    }
    return Math.min(ignoringLabel, inRange(Index.LPOS, ANY, predicate, object, label));
  }

  long distinct(long predicate, Position position) {
    long overall = session.totals().distinct[position.index()];
    if (predicate == ANY) {
      return overall;
    }
    return switch (position) {
      case SUBJECT -> session.count(Table.PREDICATES, predicate, SUBJECTS);
      case OBJECT -> session.count(Table.PREDICATES, predicate, OBJECTS);
      case PREDICATE -> Math.min(1, quadsWith(predicate));
      case LABEL -> Math.min(overall, quadsWith(predicate));
    };
  }

  /** The index in which a pattern passes over the fewest rows that it does not want. */
  Index indexFor(long subject, long predicate, long object, long label) {
    Index plain = Index.ignoringLabel(subject, predicate, object);
    if (label == ANY || label == IdReader.NONE) {
      return plain;
    }
    if (subject == ANY && (predicate != ANY || object == ANY)) {
      return Index.LPOS;
    }
    if (count(plain, subject, predicate, object, label) >= 0) {
      return plain;
    }
    // A hub. The label's index reaches an object with a few seeks for each predicate, but a
    // subject only by reading on.
    return subject == ANY
            || inRange(Index.LPOS, ANY, predicate, object, label)
                < inRange(plain, subject, predicate, object, label)
        ? Index.LPOS
        : plain;
  }

  private long quadsWith(long predicate) {
    return predicate == ANY
        ? session.totals().quads
        : session.count(Table.PREDICATES, predicate, QUADS);
  }

  /** The rows that start with the pattern's bound columns, or an upper bound. */
  private long inRange(Index index, long subject, long predicate, long object, long label) {
    long count = count(index, subject, predicate, object, label);
    if (count >= 0) {
      return count;
    }
    long bound = quadsWith(predicate);
    for (int column = 0; column < Index.WIDTH && pattern[column] != ANY; column++) {
      bound = Math.min(bound, session.count(Table.REFERENCES, pattern[column], 1));
    }
    return bound;
  }

  /** The rows that start with the pattern's bound columns, or -1 if they are too many to count. */
  private long count(Index index, long subject, long predicate, long object, long label) {
    index.arrange(new long[] {subject, predicate, object, label}, pattern);
    int prefix = Index.firstKey(pattern, from);
    System.arraycopy(from, 0, to, 0, Index.WIDTH);
    to[prefix - 1]++;
    TableCursor cursor = session.borrow(index.table());
    long count = cursor.count(from, to, COUNTED_PAGES);
    session.giveBack(index.table(), cursor);
    return count;
  }
}
