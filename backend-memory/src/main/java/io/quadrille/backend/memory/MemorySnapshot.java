package io.quadrille.backend.memory;

import io.quadrille.ClosedException;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.DecodingCursor;
import org.jspecify.annotations.Nullable;

/**
 * A reference to one state. The store does not know of it, so one that is never closed holds up
 * nothing, and is collected like any other object.
 */
final class MemorySnapshot implements Snapshot {
  private final MemoryStore store;

  /** Null once closed, so that a closed snapshot keeps no old state alive. */
  private volatile @Nullable State state;

  MemorySnapshot(MemoryStore store, State state) {
    this.store = store;
    this.state = state;
  }

  @Override
  public long version() {
    return state().version();
  }

  @Override
  public Cursor<Quad> match(QuadPattern pattern) {
    return new DecodingCursor(ids(Budget.unlimited()), pattern);
  }

  @Override
  public Stats stats() {
    State read = state();
    return new Stats(read.quadCount(), read.terms().size(), read.version());
  }

  @Override
  public IdReader ids(Budget budget) {
    checkOpen();
    return new MemoryReader(this, budget);
  }

  @Override
  public void close() {
    state = null;
  }

  void checkOpen() {
    state();
  }

  State state() {
    store.checkOpen();
    State read = state;
    if (read == null) {
      throw new ClosedException("The snapshot is closed");
    }
    return read;
  }
}
