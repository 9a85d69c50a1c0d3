package io.quadrille.sparql.internal.sail;

import io.quadrille.GraphSnapshot;

/** One state of the graph, held for as long as something reads it. */
record Lease(GraphSnapshot snapshot, Runnable afterwards) implements AutoCloseable {
  /** Makes a read that is under way fail soon. Any thread may call this. */
  void cancel() {
    snapshot.close();
  }

  @Override
  public void close() {
    try {
      snapshot.close();
    } finally {
      afterwards.run();
    }
  }
}
