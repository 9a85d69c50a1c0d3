package io.quadrille.sparql.internal.sail;

import io.quadrille.GraphSnapshot;
import java.util.Set;

/** One state of the graph, held for as long as something reads it. Any thread may end it. */
final class Lease implements AutoCloseable {
  private final GraphSnapshot snapshot;
  private final Set<Lease> open;
  private final Runnable afterwards;

  /** It is a member of the set, which must be thread-safe, until it is closed. */
  Lease(GraphSnapshot snapshot, Set<Lease> open, Runnable afterwards) {
    this.snapshot = snapshot;
    this.open = open;
    this.afterwards = afterwards;
    open.add(this);
  }

  GraphSnapshot snapshot() {
    return snapshot;
  }

  /** Makes a read that is under way fail soon. */
  void cancel() {
    snapshot.close();
  }

  @Override
  public void close() {
    if (open.remove(this)) {
      try {
        snapshot.close();
      } finally {
        afterwards.run();
      }
    }
  }
}
