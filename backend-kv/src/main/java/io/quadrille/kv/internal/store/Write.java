package io.quadrille.kv.internal.store;

import io.quadrille.AbortedException;
import io.quadrille.Commit;
import io.quadrille.kv.internal.engine.Update;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A write on its way from its caller to the writer's thread, and its outcome on the way back. */
final class Write {
  private final Function<Update, Commit> work;
  private final CountDownLatch settled = new CountDownLatch(1);
  private @Nullable Thread runner;
  private boolean started;
  private @Nullable Commit commit;
  private @Nullable Throwable failure;

  Write(Function<Update, Commit> work) {
    this.work = work;
  }

  /** Does the work on the writer's thread, and says whether its changes are to be kept. */
  boolean run(Update update) {
    synchronized (this) {
      if (failure != null) {
        return false;
      }
      started = true;
      runner = Thread.currentThread();
    }
    try {
      commit = work.apply(update);
      return true;
    } catch (Throwable thrown) {
      fail(thrown);
      return false;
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
    if (!started) {
      fail(new AbortedException(AbortedException.Reason.INTERRUPT, "The write was interrupted"));
      settle();
    } else if (runner != null) {
      runner.interrupt();
    }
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
