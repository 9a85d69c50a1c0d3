package io.quadrille.spi.support;

import static java.util.Objects.requireNonNull;

import io.quadrille.AbortedException;
import io.quadrille.Commit;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A write on its way through a {@link WriteQueue}, and its outcome on the way back. */
public final class QueuedWrite<W> {
  private final W work;
  private final CountDownLatch settled = new CountDownLatch(1);
  private @Nullable Thread runner;
  private boolean cancelled;
  private @Nullable Commit commit;
  private @Nullable Throwable failure;

  QueuedWrite(W work) {
    this.work = work;
  }

  public W work() {
    return work;
  }

  /**
   * Runs a step that concerns this write alone. The caller's interrupt reaches the writer's thread
   * only within such a step.
   *
   * @throws AbortedException if the caller was interrupted earlier
   */
  public <T> T interruptibly(Supplier<T> step) {
    synchronized (this) {
      if (cancelled) {
        throw interrupted();
      }
      runner = Thread.currentThread();
    }
    try {
      return step.get();
    } finally {
      synchronized (this) {
        runner = null;
        Thread.interrupted();
      }
    }
  }

  /** Sets what the caller gets, unless this write fails before it is settled. */
  public synchronized void succeed(Commit outcome) {
    commit = outcome;
  }

  /** Makes this write fail, unless it has already. */
  public synchronized void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
  }

  /** Lets the caller go on. */
  public void settle() {
    settled.countDown();
  }

  /** Forgets the outcome so far. A cancelled write is settled instead, and gives false. */
  synchronized boolean reset() {
    commit = null;
    failure = cancelled ? interrupted() : null;
    if (cancelled) {
      settle();
    }
    return !cancelled;
  }

  synchronized void cancel() {
    cancelled = true;
    if (runner != null) {
      runner.interrupt();
    }
  }

  Commit await(Runnable onInterrupt) {
    boolean interrupted = false;
    while (settled.getCount() > 0) {
      try {
        settled.await();
      } catch (InterruptedException e) {
        interrupted = true;
        onInterrupt.run();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return outcome();
  }

  private synchronized Commit outcome() {
    if (failure != null) {
      ReadAhead.<RuntimeException>rethrow(failure);
    }
    return requireNonNull(commit);
  }

  private static AbortedException interrupted() {
    return new AbortedException(AbortedException.Reason.INTERRUPT, "The write was interrupted");
  }
}
