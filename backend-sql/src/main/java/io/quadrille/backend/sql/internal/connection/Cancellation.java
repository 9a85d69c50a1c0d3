package io.quadrille.backend.sql.internal.connection;

import io.quadrille.backend.sql.internal.dialect.Dialect;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The statement that one connection is running, as the {@link Watchdog} sees it. */
final class Cancellation {
  private static final System.Logger LOG = System.getLogger(Cancellation.class.getName());

  private record Running(Statement statement, BooleanSupplier abandoned) {}

  private final Watchdog watchdog;
  private final Dialect dialect;
  private final Connection connection;

  /** Guarded by this, also while cancelling, so that a cancellation cannot hit the next one. */
  private @Nullable Running running;

  private volatile boolean requested;

  Cancellation(Watchdog watchdog, Dialect dialect, Connection connection) {
    this.watchdog = watchdog;
    this.dialect = dialect;
    this.connection = connection;
  }

  /** Runs a statement's work, which is cancelled once it is abandoned. */
  <T> T watch(Statement statement, BooleanSupplier abandoned, Link.Work<T> work)
      throws SQLException {
    synchronized (this) {
      running = new Running(statement, abandoned);
    }
    watchdog.add(this);
    try {
      return work.run();
    } finally {
      watchdog.remove(this);
      synchronized (this) {
        running = null;
      }
    }
  }

  /** Whether a statement was cancelled since the last {@link #reset}, which explains a failure. */
  boolean wasRequested() {
    return requested;
  }

  void reset() {
    requested = false;
  }

  synchronized void cancelIfAbandoned() {
    if (running != null && running.abandoned().getAsBoolean()) {
      requested = true;
      try {
        dialect.cancel(connection, running.statement());
      } catch (SQLException | RuntimeException e) {
        LOG.log(System.Logger.Level.DEBUG, "A statement could not be cancelled", e);
      }
    }
  }
}
