package io.quadrille.kv.internal.store;

import io.quadrille.ClosedException;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.DecodingCursor;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Consumer;

/** A reference to a version, and the sessions that its readers have borrowed. */
final class KvSnapshot implements Snapshot {
  private final Version version;
  private final Consumer<KvSnapshot> onClose;
  private final Set<Session> borrowed = Collections.newSetFromMap(new IdentityHashMap<>(2));
  private volatile boolean closed;

  /** Takes over one reference to the version. */
  KvSnapshot(Version version, Consumer<KvSnapshot> onClose) {
    this.version = version;
    this.onClose = onClose;
  }

  @Override
  public long version() {
    return version.totals().version;
  }

  @Override
  public Stats stats() {
    requireOpen();
    Totals totals = version.totals();
    return new Stats(totals.quads, totals.nodes, totals.version);
  }

  @Override
  public Cursor<Quad> match(QuadPattern pattern) {
    return new DecodingCursor(ids(Budget.unlimited()), pattern);
  }

  @Override
  public synchronized IdReader ids(Budget budget) {
    requireOpen();
    Session session = version.lend();
    borrowed.add(session);
    return new KvReader(this, session, budget);
  }

  @Override
  public void close() {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      // Another thread may still be in one of these, so they are never lent again.
      borrowed.forEach(Session::close);
      borrowed.clear();
    }
    version.release();
    onClose.accept(this);
  }

  synchronized void giveBack(Session session) {
    if (borrowed.remove(session)) {
      version.takeBack(session);
    }
  }

  void requireOpen() {
    if (closed) {
      throw new ClosedException("The snapshot is closed");
    }
  }
}
