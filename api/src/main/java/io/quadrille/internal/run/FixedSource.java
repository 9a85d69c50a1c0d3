package io.quadrille.internal.run;

import io.quadrille.ClosedException;
import io.quadrille.spi.Snapshot;
import java.util.concurrent.atomic.AtomicBoolean;

/** Gives every query the same snapshot. */
public final class FixedSource implements Source {
  private final Source graph;
  private final Snapshot fixed;
  private final AtomicBoolean closed = new AtomicBoolean();

  public FixedSource(Source graph) {
    this.graph = graph;
    this.fixed = graph.acquire();
  }

  @Override
  public Snapshot acquire() {
    checkOpen();
    return fixed;
  }

  @Override
  public void release(Snapshot snapshot) {}

  @Override
  public boolean hasSystemQuads(Snapshot snapshot) {
    return graph.hasSystemQuads(snapshot);
  }

  @Override
  public void checkOpen() {
    graph.checkOpen();
    if (closed.get()) {
      throw new ClosedException("The snapshot is closed");
    }
  }

  public void close() {
    if (!closed.getAndSet(true)) {
      graph.release(fixed);
    }
  }
}
