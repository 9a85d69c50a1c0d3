package io.quadrille.backend.sql.internal.connection;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Cancels statements whose callers must stop: a thread that is inside a driver notices neither an
 * interrupt nor a deadline. It has a thread only while statements run.
 */
final class Watchdog implements AutoCloseable {
  private static final long ROUND_MILLIS = 25;

  private final Set<Cancellation> running = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean due = new AtomicBoolean();
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(
          1,
          rounds -> {
            Thread thread = new Thread(rounds, "quadrille-sql-watchdog");
            thread.setDaemon(true);
            return thread;
          },
          new ThreadPoolExecutor.DiscardPolicy());

  Watchdog() {
    timer.setKeepAliveTime(1, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
  }

  void add(Cancellation statement) {
    running.add(statement);
    scheduleRound();
  }

  void remove(Cancellation statement) {
    running.remove(statement);
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A round has no result, and throws nothing.
  private void scheduleRound() {
    if (!due.get() && due.compareAndSet(false, true)) {
      timer.schedule(this::round, ROUND_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  private void round() {
    due.set(false);
    running.forEach(Cancellation::cancelIfAbandoned);
    if (!running.isEmpty()) {
      scheduleRound();
    }
  }
}
