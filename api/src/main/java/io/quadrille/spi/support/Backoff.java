package io.quadrille.spi.support;

import io.quadrille.AbortedException;
import io.quadrille.ConflictException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Paces the retries of one write: random pauses that grow to 50 ms, for up to a minute. */
public final class Backoff {
  private static final long FIRST_PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(100);
  private static final long LONGEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(1);

  private long longestPause = FIRST_PAUSE_NANOS;
  private long firstFailure;
  private int failures;

  public Backoff() {}

  /** The attempts that have failed so far. */
  public int failures() {
    return failures;
  }

  /**
   * Waits before the next attempt.
   *
   * @throws ConflictException if it is time to give up
   * @throws AbortedException if the thread is interrupted
   */
  public void pauseOrThrow(RuntimeException failure) {
    if (failures++ == 0) {
      firstFailure = System.nanoTime();
    } else if (System.nanoTime() - firstFailure > PATIENCE_NANOS) {
      throw new ConflictException(
          "Gave up after " + failures + " attempts: " + failure.getMessage(), failure);
    }
    LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(longestPause));
    longestPause = Math.min(2 * longestPause, LONGEST_PAUSE_NANOS);
    AbortedException.throwIfInterrupted();
  }
}
