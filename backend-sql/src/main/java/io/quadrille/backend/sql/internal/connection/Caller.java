package io.quadrille.backend.sql.internal.connection;

import io.quadrille.ClosedException;
import io.quadrille.spi.Budget;
import java.util.function.BooleanSupplier;

/**
 * On whose behalf a statement runs, and so when it must stop.
 *
 * @param closed whether what the caller uses has been closed. Any thread may ask
 */
public record Caller(Budget budget, BooleanSupplier closed) {
  /** A caller that only an interrupt stops. */
  public static Caller patient() {
    return until(() -> false);
  }

  public static Caller until(BooleanSupplier closed) {
    return new Caller(Budget.unlimited(), closed);
  }

  /** Throws if the caller must stop. */
  public void check() {
    if (closed.getAsBoolean()) {
      throw new ClosedException("The snapshot or its store is closed");
    }
    budget.checkpoint();
  }

  /** As {@link #check} on the caller's thread, but asked from another. */
  boolean mustStop(Thread thread) {
    return closed.getAsBoolean() || thread.isInterrupted() || budget.isOverdue();
  }
}
