package io.quadrille.spi;

import io.quadrille.ClosedException;

/** An open store. Thread-safe. */
public interface QuadStore extends AutoCloseable {
  Capabilities capabilities();

  /**
   * The latest committed state, fixed now and not at the first read. Never waits for a writer. The
   * engine opens one for each query, so this should be cheap.
   */
  Snapshot snapshot();

  /** The writer. The engine may ask once or for every write. */
  QuadWriter writer();

  /**
   * Closes the store, after any commit in progress. From then on the store, its writer and its open
   * snapshots and cursors throw {@link ClosedException} where they would touch storage. Closing any
   * of them, or this again, stays harmless.
   */
  @Override
  void close();
}
