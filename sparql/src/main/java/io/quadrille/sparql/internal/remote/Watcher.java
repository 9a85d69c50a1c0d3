package io.quadrille.sparql.internal.remote;

import io.quadrille.sparql.internal.limits.Allowance;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Aborts a request once its query is out of time or interrupted, since a thread that waits on a
 * socket notices neither. Its own thread ends when it is closed.
 */
final class Watcher implements AutoCloseable {
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final Thread thread;
  private volatile boolean closed;

  Watcher(Allowance allowance, Runnable abort) {
    Thread reader = Thread.currentThread();
    thread =
        new Thread(
            () -> {
              while (!closed) {
                if (allowance.isOverdue() || reader.isInterrupted()) {
                  abort.run();
                }
                LockSupport.parkNanos(PAUSE_NANOS);
              }
            },
            "quadrille-sparql-remote");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
