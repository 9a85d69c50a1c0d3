package io.quadrille.spi;

import io.quadrille.Commit;
import io.quadrille.ConflictException;
import io.quadrille.UnknownOutcomeException;
import java.util.function.Function;

/**
 * Changes a store. Thread-safe: writers take turns. A write that throws has changed nothing, and
 * the next one works. The one exception is an {@link UnknownOutcomeException}.
 */
public interface QuadWriter {
  /** The store that this writes to. */
  QuadStore store();

  /**
   * Commits the changes, all or nothing. A quad that is already as asked is passed over, and not
   * counted. The version rises only if something changed. On return the commit is visible to new
   * snapshots and, in a durable store, safe.
   *
   * @throws ConflictException if the changes demand a version and the store has another
   */
  Commit apply(ChangeSet changes);

  /**
   * Runs {@code prepare} in the writer's turn, against the latest state, and commits what it
   * returns. The function may run more than once and on any thread; it neither closes nor keeps its
   * snapshot, and does not write. What it throws fails this call alone, unchanged.
   *
   * <p>The default takes a snapshot, demands its version, and retries.
   */
  default Commit apply(Function<Snapshot, ChangeSet> prepare) {
    return Defaults.apply(this, prepare);
  }

  /**
   * Adds every quad of the source, in bounded memory. The source may repeat quads, may be read on
   * another thread, and is closed by the caller; it is not read once this call has ended. If it
   * throws, nothing is stored and that exception is thrown here. A crash leaves whole commits only.
   *
   * <p>The default reads the source to its end into a spool, and then commits it in parts.
   */
  default Commit load(QuadSource source) {
    return Defaults.load(this, source);
  }
}
