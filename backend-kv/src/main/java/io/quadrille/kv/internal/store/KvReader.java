package io.quadrille.kv.internal.store;

import io.quadrille.ClosedException;
import io.quadrille.Term;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableCursor;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.NodeCursor;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import java.util.List;

/** The fast level: one query's use of a session. */
final class KvReader implements IdReader {
  private final KvSnapshot snapshot;
  private final Session session;
  private final Budget budget;
  private boolean closed;

  KvReader(KvSnapshot snapshot, Session session, Budget budget) {
    this.snapshot = snapshot;
    this.session = session;
    this.budget = budget;
  }

  @Override
  public long[] encode(List<? extends Term> terms) {
    Terms dictionary = session().terms();
    long[] ids = new long[terms.size()];
    int i = 0;
    for (Term term : terms) {
      ids[i++] = dictionary.encode(term);
    }
    return ids;
  }

  @Override
  public void retainNodes(long[] ids, int count) {
    Totals totals = session().totals();
    for (int i = 0; i < count; i++) {
      if (ids[i] >= totals.nextId
          || (totals.removedTerms() > 0 && session.count(Table.REFERENCES, ids[i], 1) == 0)) {
        ids[i] = NONE;
      }
    }
  }

  @Override
  public Term[] decode(long[] ids, int count) {
    return session().terms().decode(ids, count);
  }

  @Override
  public IdCursor scan(Probes probes) {
    return new Scan(this, probes, budget);
  }

  @Override
  public NodeCursor nodes() {
    return new Nodes(session().borrow(Table.REFERENCES));
  }

  @Override
  public long estimate(long subject, long predicate, long object, long label) {
    return session().estimator().quads(subject, predicate, object, label);
  }

  @Override
  public long estimateDistinct(long predicate, Position position) {
    return session().estimator().distinct(predicate, position);
  }

  /** A probe mostly lands on a page of its own, which is found, copied and checked. */
  @Override
  public double probeCost() {
    return 16;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      snapshot.giveBack(session);
    }
  }

  /** The session, for as long as it is this reader's. */
  Session session() {
    snapshot.requireOpen();
    if (closed) {
      throw new ClosedException("The reader is closed");
    }
    return session;
  }

  /** Gives a cursor back, unless the session has gone to another reader. */
  void giveBack(Table table, TableCursor cursor) {
    if (!closed) {
      session.giveBack(table, cursor);
    }
  }

  private final class Nodes implements NodeCursor {
    private final TableCursor references;
    private final long[] from = {1};
    private boolean ended;

    Nodes(TableCursor references) {
      this.references = references;
    }

    @Override
    public int next(long[] ids) {
      session();
      if (ended) {
        throw new ClosedException("The cursor is closed");
      }
      int count = 0;
      for (boolean more = references.seek(from);
          more && count < ids.length;
          more = references.next()) {
        ids[count++] = references.value(0);
      }
      if (count > 0) {
        from[0] = ids[count - 1] + 1;
      }
      return count;
    }

    @Override
    public void close() {
      ended = true;
    }
  }
}
