package io.quadrille.backend.memory;

import io.quadrille.AbortedException;
import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.Quad;
import io.quadrille.backend.memory.internal.tree.TupleList;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.HashedBatch;
import java.time.Duration;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A store, and its own writer.
 *
 * <p>Writers take turns under a lock, and readers take none. A writer's last change to a node comes
 * before its volatile write of the state, and a reader reaches nodes only from a volatile read of
 * it, so the reader sees them complete.
 */
final class MemoryStore implements QuadStore, QuadWriter {
  private static final Capabilities CAPABILITIES = Capabilities.MINIMAL.withMaxTermBytes(16 << 20);

  private final ReentrantLock turn = new ReentrantLock();

  /** Null once the store is closed. */
  private volatile @Nullable State latest;

  MemoryStore(State initial) {
    this.latest = initial;
  }

  @Override
  public Capabilities capabilities() {
    return CAPABILITIES;
  }

  @Override
  public Snapshot snapshot() {
    return new MemorySnapshot(this, latest());
  }

  @Override
  public QuadWriter writer() {
    checkOpen();
    return this;
  }

  @Override
  public QuadStore store() {
    return this;
  }

  @Override
  public Commit apply(ChangeSet changes) {
    return apply(unused -> changes);
  }

  @Override
  public Commit apply(Function<Snapshot, ChangeSet> prepare) {
    return commit(
        draft -> {
          try (Snapshot base = snapshot()) {
            ChangeSet changes = prepare.apply(base);
            changes.checkVersion(base.version());
            // Additions go first, so that a term that only moves between quads is never released.
            forEach(changes.additions(), draft::add);
            forEach(changes.removals(), draft::remove);
          }
        });
  }

  @Override
  public Commit load(QuadSource source) {
    StagedLoad staged = new StagedLoad(TupleList.MAX_SIZE);
    HashedBatch.forEach(
        source,
        latest().terms().hash()::of,
        batch -> {
          checkOpen();
          staged.add(batch);
        });
    return commit(draft -> draft.addAll(staged));
  }

  @Override
  public void verify(Consumer<String> problems) {
    new Consistency(latest(), problems).check();
  }

  @Override
  public void compact(Duration retention) {
    awaitTurn();
    try {
      latest = latest().repacked();
    } finally {
      turn.unlock();
    }
  }

  @Override
  public void close() {
    turn.lock();
    try {
      latest = null;
    } finally {
      turn.unlock();
    }
  }

  void checkOpen() {
    latest();
  }

  State latest() {
    State state = latest;
    if (state == null) {
      throw new ClosedException("The store is closed");
    }
    return state;
  }

  private Commit commit(Consumer<Draft> edit) {
    awaitTurn();
    try {
      Draft draft = new Draft(latest());
      edit.accept(draft);
      State next = draft.finish();
      Commit commit = new Commit(next.version(), draft.added(), draft.removed());
      // The edit ran the caller's code, which may have closed the store.
      checkOpen();
      latest = next;
      return commit;
    } finally {
      turn.unlock();
    }
  }

  private void awaitTurn() {
    if (turn.isHeldByCurrentThread()) {
      throw new IllegalStateException("A write cannot start inside another write's turn");
    }
    try {
      turn.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AbortedException(AbortedException.Reason.INTERRUPT, "The write was interrupted");
    }
  }

  private static void forEach(Iterable<Quad> quads, Consumer<Quad> action) {
    for (Quad quad : quads) {
      AbortedException.throwIfInterrupted();
      action.accept(quad);
    }
  }
}
