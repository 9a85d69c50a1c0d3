package io.quadrille.sparql;

import io.quadrille.Commit;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.StoreConfig;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.AbstractCursor;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A store in memory that knows which of its snapshots are open, and can be made to misbehave. */
public final class WatchedStore implements QuadStore {
  private final QuadStore store =
      Backend.installed().stream()
          .filter(backend -> backend.schemes().contains("memory"))
          .findFirst()
          .orElseThrow()
          .open(StoreConfig.parse("memory:"));
  private final Set<Snapshot> open = ConcurrentHashMap.newKeySet();
  private volatile Runnable beforeRead = () -> {};
  private volatile Runnable beforeCommit = () -> {};
  private volatile boolean forgets;

  /** From now on, a commit succeeds and changes nothing. */
  public WatchedStore forgetCommits() {
    forgets = true;
    return this;
  }

  /** Runs before each step of each scan. */
  void beforeRead(Runnable action) {
    beforeRead = action;
  }

  void beforeCommit(Runnable action) {
    beforeCommit = action;
  }

  int openSnapshots() {
    return open.size();
  }

  @Override
  public Capabilities capabilities() {
    return store.capabilities();
  }

  @Override
  public Snapshot snapshot() {
    Snapshot snapshot = new Watched(store.snapshot());
    open.add(snapshot);
    return snapshot;
  }

  @Override
  public QuadWriter writer() {
    return new QuadWriter() {
      @Override
      public QuadStore store() {
        return WatchedStore.this;
      }

      @Override
      public Commit apply(ChangeSet changes) {
        beforeCommit.run();
        return forgets ? new Commit(0, 0, 0) : store.writer().apply(changes);
      }
    };
  }

  @Override
  public void close() {
    store.close();
  }

  private final class Watched implements Snapshot {
    private final Snapshot snapshot;

    Watched(Snapshot snapshot) {
      this.snapshot = snapshot;
    }

    @Override
    public long version() {
      return snapshot.version();
    }

    @Override
    public Cursor<Quad> match(QuadPattern pattern) {
      Cursor<Quad> quads = snapshot.match(pattern);
      return new AbstractCursor<>() {
        @Override
        protected Quad fetch() {
          beforeRead.run();
          return quads.hasNext() ? quads.next() : null;
        }

        @Override
        protected void release() {
          quads.close();
        }
      };
    }

    @Override
    public void close() {
      open.remove(this);
      snapshot.close();
    }
  }
}
