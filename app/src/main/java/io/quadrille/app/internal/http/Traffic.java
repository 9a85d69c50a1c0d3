package io.quadrille.app.internal.http;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Counts the requests that hold a thread, from their first byte to the last of their reply. It
 * keeps them to a number that leaves threads for refusals and health checks, and lets a server wait
 * for them.
 */
final class Traffic {
  private final int limit;
  private final Set<Request> writes = new HashSet<>();
  private int requests;
  private boolean closing;

  Traffic(int limit) {
    this.limit = limit;
  }

  /** Counts a request until {@link #leave}, unless it is refused. */
  synchronized void enter(Request request, Route.Kind kind) {
    if (closing) {
      throw Refusal.shuttingDown();
    }
    if (requests >= limit && kind != Route.Kind.OPEN) {
      throw Refusal.unavailable(
          "The server is busy with its limit of %s requests at once; try again".formatted(limit));
    }
    requests++;
    if (kind == Route.Kind.WRITE) {
      writes.add(request);
    }
  }

  /** For a request that has entered, and whose text then turns out to be an update. */
  synchronized void countAsWrite(Request request) {
    if (closing) {
      throw Refusal.shuttingDown();
    }
    writes.add(request);
  }

  synchronized void leave(Request request) {
    requests--;
    writes.remove(request);
    notifyAll();
  }

  synchronized int requests() {
    return requests;
  }

  synchronized int writes() {
    return writes.size();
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
        long left =
            (writes.isEmpty() ? forOthers : forWrites).toNanos() - (System.nanoTime() - start);
        if (left <= 0) {
          break;
        }
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return writes.size();
  }
}
