package io.quadrille.kv.internal.engine;

/** Ordered bytes. Thread-safe. Failures are {@code StorageException}s. */
public interface Engine extends AutoCloseable {
  /** The latest committed state. Never waits for an update. */
  View view();

  /** Starts the only update. The calling thread makes its changes and ends it. */
  Update update();

  /** Closes the engine and its views. No update may be running. */
  @Override
  void close();
}
