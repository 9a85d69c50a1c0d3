package io.quadrille.spi;

import io.quadrille.ClosedException;
import java.time.Duration;
import java.util.function.Consumer;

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
   * Checks what a snapshot does not show, such as reference counts and checksums, and describes
   * each problem in one sentence. It changes nothing, and readers and writers go on meanwhile. The
   * default suits a store that keeps nothing but its quads.
   */
  default void verify(Consumer<String> problems) {}

  /**
   * Gives back the space of what was removed. The quads and the version stay as they are, and so do
   * the snapshots that are open on this store. The default suits a store that frees space as it
   * goes.
   *
   * @param retention for a store that cannot see the snapshots of other processes: those opened
   *     within this time keep working. An older one may fail from now on, but never answers wrongly
   */
  default void compact(Duration retention) {}

  /**
   * Closes the store, after any commit in progress. From then on the store, its writer and its open
   * snapshots and cursors throw {@link ClosedException} where they would touch storage. Closing any
   * of them, or this again, stays harmless.
   */
  @Override
  void close();
}
