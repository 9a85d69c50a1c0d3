package io.quadrille.app.internal.http;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Counts the requests that hold a thread, from their first byte to the last of their reply. It
 * keeps them to a number that leaves threads for refusals and health checks, and lets a server wait
 * for them.
 */
final class Traffic {
  private final int limit;
  private int requests;
  private int writes;
  private boolean closing;

  Traffic(int limit) {
    this.limit = limit;
  }

  /** Counts a request until {@link #leave}, unless it is refused. */
  synchronized void enter(Route.Kind kind) {
    if (closing) {
      throw Refusal.shuttingDown();
    }
    if (requests >= limit && kind != Route.Kind.OPEN) {
      throw Refusal.unavailable(
          "The server is busy with its limit of %s requests at once; try again".formatted(limit));
    }
    requests++;
    writes += kind == Route.Kind.WRITE ? 1 : 0;
  }

  synchronized void leave(Route.Kind kind) {
    requests--;
    writes -= kind == Route.Kind.WRITE ? 1 : 0;
    notifyAll();
  }

  synchronized int requests() {
    return requests;
  }

  synchronized void refuseNewRequests() {
    closing = true;
  }

  synchronized boolean isClosing() {
    return closing;
  }

  /**
   * Waits until all have left, for only so long for each kind. Returns the writes that have not.
   */
  synchronized int awaitRest(Duration forWrites, Duration forOthers) {
    long start = System.nanoTime();
    try {
      while (requests > 0) {
        long left = (writes > 0 ? forWrites : forOthers).toNanos() - (System.nanoTime() - start);
        if (left <= 0) {
          break;
        }
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return writes;
  }
}
