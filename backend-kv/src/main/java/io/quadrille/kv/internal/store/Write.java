package io.quadrille.kv.internal.store;

import io.quadrille.AbortedException;
import io.quadrille.Commit;
import io.quadrille.kv.internal.engine.Update;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A write on its way from its caller to the writer's thread, and its outcome on the way back. */
final class Write {
  /** The changes to make. They may be run again, in another update, after being postponed. */
  interface Work {
    /** Makes the changes, and reports their weight as it goes. */
    Commit run(Update update, LongConsumer weighed);
  }

  enum Result {
    DONE,
    FAILED,
    POSTPONED
  }

  /** Thrown through the work by a group that has no room for it. */
  static final class Postponed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Postponed() {
      super(null, null, false, false);
    }
  }

  private final Work work;
  private final CountDownLatch settled = new CountDownLatch(1);
  private @Nullable Thread runner;
  private boolean started;
  private boolean cancelled;
  private @Nullable Commit commit;
  private @Nullable Throwable failure;

  Write(Work work) {
    this.work = work;
  }

  /** Does the work on the writer's thread. Its changes are to be kept only if it is done. */
  Result run(Update update, LongConsumer weighed) {
    synchronized (this) {
      if (cancelled) {
        fail(interrupted());
        return Result.FAILED;
      }
      started = true;
      runner = Thread.currentThread();
    }
    try {
      commit = work.run(update, weighed);
      return Result.DONE;
    } catch (Postponed tooHeavy) {
      return Result.POSTPONED;
    } catch (Throwable thrown) {
      fail(thrown);
      return Result.FAILED;
    } finally {
      synchronized (this) {
        runner = null;
        // An interrupt was meant for this write, and must not reach the next.
        Thread.interrupted();
      }
    }
  }

  /** Makes this write fail, unless it has already. */
  synchronized void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
  }

  /** Lets the caller go on. */
  void settle() {
    settled.countDown();
  }

  /**
   * Waits for the outcome. An interrupt withdraws a write that has not started and is passed on to
   * one that is running. Either way the caller learns what really happened.
   */
  Commit await() {
    boolean interrupted = false;
    while (settled.getCount() > 0) {
      try {
        settled.await();
      } catch (InterruptedException e) {
        interrupted = true;
        cancel();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return outcome();
  }

  private synchronized void cancel() {
    cancelled = true;
    if (!started) {
      fail(interrupted());
      settle();
    } else if (runner != null) {
      runner.interrupt();
    }
  }

  private static AbortedException interrupted() {
    return new AbortedException(AbortedException.Reason.INTERRUPT, "The write was interrupted");
  }

  private synchronized Commit outcome() {
    if (failure != null) {
      Write.<RuntimeException>rethrow(failure);
    }
    return Objects.requireNonNull(commit);
  }

  @SuppressWarnings("unchecked") // What the caller's own code threw comes back as it is.
  private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
