package io.quadrille.app.internal.http;

import io.quadrille.Commit;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.StoreConfig;
import io.quadrille.backend.memory.MemoryBackend;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;

/** A store in memory that counts its open snapshots, and can be held up or made to fail. */
final class WatchedStore implements QuadStore {
  volatile Runnable beforeCommit = () -> {};
  volatile Runnable beforeRow = () -> {};

  private final QuadStore store = new MemoryBackend().open(StoreConfig.parse("memory:"));
  private int openSnapshots;

  record Gate(CompletableFuture<Void> reached, CompletableFuture<Void> opened) {}

  /** Makes commits wait until the gate is opened. */
  Gate holdCommits() {
    Gate gate = new Gate(new CompletableFuture<>(), new CompletableFuture<>());
    beforeCommit =
        () -> {
          gate.reached.complete(null);
          gate.opened.join();
        };
    return gate;
  }

  /** The test's own time limit ends a wait in vain. */
  synchronized void awaitOpenSnapshots(int count) throws InterruptedException {
    while (openSnapshots != count) {
      wait();
    }
  }

  @Override
  public Capabilities capabilities() {
    return store.capabilities();
  }

  @Override
  public Snapshot snapshot() {
    Snapshot snapshot = store.snapshot();
    count(1);
    return new Snapshot() {
      @Override
      public long version() {
        return snapshot.version();
      }

      @Override
      public Stats stats() {
        return snapshot.stats();
      }

      @Override
      public Cursor<Quad> match(QuadPattern pattern) {
        Cursor<Quad> quads = snapshot.match(pattern);
        return Cursor.of(
            new Iterator<>() {
              @Override
              public boolean hasNext() {
                return quads.hasNext();
              }

              @Override
              public Quad next() {
                beforeRow.run();
                return quads.next();
              }
            },
            quads::close);
      }

      @Override
      public void close() {
        snapshot.close();
        count(-1);
      }
    };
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
        return store.writer().apply(changes);
      }
    };
  }

  @Override
  public void close() {
    store.close();
  }

  private synchronized void count(int change) {
    openSnapshots += change;
    notifyAll();
  }
}
