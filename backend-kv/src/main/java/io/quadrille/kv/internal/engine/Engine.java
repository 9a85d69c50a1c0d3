package io.quadrille.kv.internal.engine;

import java.util.function.Consumer;

/** Ordered bytes. Thread-safe. Failures are {@code StorageException}s. */
public interface Engine extends AutoCloseable {
  /** The latest committed state. Never waits for an update. */
  View view();

  /** Starts the only update. The calling thread makes its changes and ends it. */
  Update update();

  /** Checks the engine's own structures and every checksum, and describes each problem. */
  void verify(Consumer<String> problems);

  /**
   * Replaces all entries by those that {@code fill} puts into empty spaces, all or nothing, and
   * gives back the room of the old ones once no view needs them. Only the updating thread may call
   * this, from an update that changes nothing.
   */
  void rewrite(Consumer<Update> fill);

  /** Closes the engine and its views. No update may be running. */
  @Override
  void close();
}
