package io.quadrille.internal.run;

import io.quadrille.ClosedException;
import io.quadrille.internal.store.SystemQuads;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.util.concurrent.atomic.AtomicBoolean;

/** Gives each query the store's latest state. */
public final class StoreSource implements Source {
  private final QuadStore store;
  private final SystemQuads systemQuads = new SystemQuads();
  private final AtomicBoolean closed = new AtomicBoolean();

  public StoreSource(QuadStore store) {
    this.store = store;
  }

  @Override
  public Snapshot acquire() {
    checkOpen();
    return store.snapshot();
  }

  @Override
  public void release(Snapshot snapshot) {
    snapshot.close();
  }

  @Override
  public boolean hasSystemQuads(Snapshot snapshot) {
    return systemQuads.arePresentIn(snapshot);
  }

  @Override
  public void checkOpen() {
    if (closed.get()) {
      throw new ClosedException("The graph is closed");
    }
  }

  public void close() {
    if (!closed.getAndSet(true)) {
      store.close();
    }
  }
}
