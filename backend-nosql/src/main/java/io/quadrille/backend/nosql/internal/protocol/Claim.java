package io.quadrille.backend.nosql.internal.protocol;

import io.quadrille.StorageException;
import io.quadrille.backend.nosql.internal.record.Head;
import io.quadrille.backend.nosql.internal.record.Meta;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * One attempt's hold on the head. Without it, a long attempt would always lose to short ones.
 *
 * <p>A writer that has lost once, or has worked for a while, names itself in the head and keeps
 * renewing that. Others wait while the head changes, and go ahead when it has stood still for a
 * lease by their own clocks. Only fairness rests on this: the swap alone decides who commits.
 */
final class Claim implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Claim.class.getName());
  private static final int RENEWALS_PER_LEASE = 5;
  private static final int TIMER_THREADS = 2;
  private static final long FIRST_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final long LONGEST_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final ScheduledExecutorService TIMER = timer();

  private final Meta meta;
  private final long client;
  private final long leaseNanos;
  private Head head;
  private long changedAt = System.nanoTime();
  private boolean surrendered;
  private boolean lost;

  Claim(Meta meta, Head head, long client, Duration lease) {
    this.meta = meta;
    this.head = head;
    this.client = client;
    this.leaseNanos = lease.toNanos();
  }

  /** The head as last read or written. */
  synchronized Head head() {
    return head;
  }

  boolean isHeldByAnother() {
    return head.claimant() != Head.NOBODY && head.claimant() != client;
  }

  /** Waits until no other client has a living claim. Returns false if that is no longer wanted. */
  boolean awaitRelease(BooleanSupplier wanted) {
    long pause = FIRST_POLL_NANOS;
    while (isHeldByAnother() && System.nanoTime() - changedAt < leaseNanos) {
      if (!wanted.getAsBoolean()) {
        return false;
      }
      LockSupport.parkNanos(pause);
      pause = Math.min(2 * pause, LONGEST_POLL_NANOS);
      Head now = meta.head();
      if (now.revision() > head.revision()) {
        moveTo(now);
      }
    }
    return true;
  }

  /**
   * Claims the head, or renews the claim.
   *
   * @throws Overtaken if the head has moved
   */
  synchronized void take() {
    Head claimed = head.claimedBy(client);
    try {
      if (!meta.swapHead(head.revision(), claimed)) {
        lost = true;
        throw new Overtaken();
      }
    } catch (StorageException noAnswer) {
      // Under contention that is routine, and no reason to fail the write.
      if (!meta.settledHead().equals(claimed)) {
        throw new Overtaken();
      }
    }
    moveTo(claimed);
  }

  /** To be called between the batches of long work. */
  synchronized void renew() {
    if (!surrendered && System.nanoTime() - changedAt > leaseNanos / RENEWALS_PER_LEASE) {
      take();
    }
  }

  /** Renews from another thread while the step runs. If that fails, the swap will find it out. */
  <T> T renewDuring(Supplier<T> step) {
    long period = Math.max(FIRST_POLL_NANOS, leaseNanos / RENEWALS_PER_LEASE);
    Future<?> renewals =
        TIMER.scheduleWithFixedDelay(this::renew, period, period, TimeUnit.NANOSECONDS);
    try {
      return step.get();
    } finally {
      renewals.cancel(false);
    }
  }

  /** Ends the renewals, and gives the head that a commit is to replace, claim and all. */
  synchronized Head surrender() {
    surrendered = true;
    return head;
  }

  /** Spares the others the wait for a claim that led to no commit. */
  @Override
  public synchronized void close() {
    boolean standing = !surrendered && !lost && head.claimant() != Head.NOBODY;
    surrendered = true;
    if (standing) {
      try {
        meta.swapHead(head.revision(), head.claimedBy(Head.NOBODY));
      } catch (StorageException e) {
        LOG.log(System.Logger.Level.DEBUG, "A claim is left to lapse", e);
      }
    }
  }

  /** Its threads live only while there are renewals. */
  private static ScheduledExecutorService timer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            TIMER_THREADS,
            task -> {
              Thread thread = new Thread(null, task, "quadrille-claim", 0, false);
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(10, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }

  private void moveTo(Head now) {
    head = now;
    changedAt = System.nanoTime();
  }
}
