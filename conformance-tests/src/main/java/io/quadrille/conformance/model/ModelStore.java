package io.quadrille.conformance.model;

import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.AbstractCursor;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A store whose snapshots are versions of one {@link History}. Its monitor is the writer's turn.
 */
final class ModelStore implements QuadStore, QuadWriter {
  private final History history = new History();
  private volatile boolean closed;

  @Override
  public Capabilities capabilities() {
    return Capabilities.MINIMAL;
  }

  @Override
  public Snapshot snapshot() {
    checkOpen();
    return new State(history.version());
  }

  @Override
  public QuadWriter writer() {
    return this;
  }

  @Override
  public QuadStore store() {
    return this;
  }

  @Override
  public synchronized Commit apply(ChangeSet changes) {
    checkOpen();
    changes.checkVersion(history.version());
    // Both parts are read before anything changes, since reading them may fail.
    return history.commit(copy(changes.additions()), copy(changes.removals()));
  }

  @Override
  public synchronized void close() {
    closed = true;
  }

  private void checkOpen() {
    if (closed) {
      throw new ClosedException("The store is closed");
    }
  }

  private static List<Quad> copy(Iterable<Quad> quads) {
    List<Quad> copy = new ArrayList<>();
    quads.forEach(copy::add);
    return copy;
  }

  private final class State implements Snapshot {
    private final long version;
    private volatile boolean ended;

    State(long version) {
      this.version = version;
    }

    @Override
    public long version() {
      return version;
    }

    @Override
    public Cursor<Quad> match(QuadPattern pattern) {
      checkReadable();
      Iterator<Quad> quads = history.match(pattern, version);
      return new AbstractCursor<>() {
        @Override
        protected @Nullable Quad fetch() {
          checkReadable();
          return quads.hasNext() ? quads.next() : null;
        }

        @Override
        protected void release() {}
      };
    }

    @Override
    public void close() {
      ended = true;
    }

    private void checkReadable() {
      checkOpen();
      if (ended) {
        throw new ClosedException("The snapshot is closed");
      }
    }
  }
}
