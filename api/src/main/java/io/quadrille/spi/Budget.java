package io.quadrille.spi;

import io.quadrille.AbortedException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The time and memory that one query may use, shared by the engine and the backend. Used by the
 * query's thread alone.
 */
public final class Budget {
  /** Longer timeouts count as none, which keeps nanoseconds within a {@code long}. */
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private final @Nullable Duration timeout;
  private final long deadline;
  private final long memoryLimit;
  private Runnable check = () -> {};
  private long reserved;

  private Budget(@Nullable Duration timeout, long memoryLimit) {
    this.timeout = timeout;
    this.deadline = timeout == null ? 0 : System.nanoTime() + timeout.toNanos();
    this.memoryLimit = memoryLimit;
  }

  public static Budget unlimited() {
    return new Budget(null, Long.MAX_VALUE);
  }

  /** A budget whose clock starts now. A null timeout is none. */
  public static Budget of(@Nullable Duration timeout, long memoryBytes) {
    if (timeout == null || timeout.compareTo(LONGEST) > 0) {
      return new Budget(null, memoryBytes);
    }
    return new Budget(timeout.isNegative() ? Duration.ZERO : timeout, memoryBytes);
  }

  /** Has each checkpoint also run this, which throws if the query has lost its reason to go on. */
  public void alsoCheck(Runnable wanted) {
    check = wanted;
  }

  /**
   * Stops the query if it is out of time, interrupted or closed. The engine calls this between
   * batches; a backend need only do so within a long call.
   *
   * @throws AbortedException if the query must stop
   */
  public void checkpoint() {
    AbortedException.throwIfInterrupted();
    check.run();
    if (timeout != null && isOverdue()) {
      throw new AbortedException(
          AbortedException.Reason.TIMEOUT,
          "The query did not finish within " + timeout.toMillis() + " ms");
    }
  }

  /** Whether the time is up. Any thread may ask, such as one that cancels a call to a server. */
  public boolean isOverdue() {
    return timeout != null && System.nanoTime() - deadline >= 0;
  }

  /**
   * Charges memory that the query is about to hold.
   *
   * @throws AbortedException if that is more than is left
   */
  public void reserve(long bytes) {
    if (bytes > available()) {
      throw new AbortedException(
          AbortedException.Reason.MEMORY,
          "The query needs more than its memory budget of " + memoryLimit + " bytes");
    }
    reserved += bytes;
  }

  /** Gives back memory that was reserved. */
  public void release(long bytes) {
    reserved -= bytes;
  }

  /** The bytes that can still be reserved. */
  public long available() {
    return memoryLimit - reserved;
  }
}
