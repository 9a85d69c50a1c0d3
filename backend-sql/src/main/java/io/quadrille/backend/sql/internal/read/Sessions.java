package io.quadrille.backend.sql.internal.read;

import io.quadrille.ClosedException;
import io.quadrille.StorageException;
import io.quadrille.backend.sql.internal.connection.Caller;
import io.quadrille.backend.sql.internal.connection.Connections;
import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.backend.sql.internal.dialect.Failure;
import io.quadrille.backend.sql.internal.table.Meta;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.Backoff;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives snapshots their transactions, on a limited number of connections.
 *
 * <p>While connections are plentiful each snapshot has its own, so queries run in parallel. Once
 * half are taken, a snapshot shares an idle one of its version, which keeps the rest for new
 * versions. Only when all are taken does it share a busy one.
 */
public final class Sessions implements AutoCloseable {
  private static final long POLL_MILLIS = 20;

  private static final class Session {
    final Link link;
    final Meta meta;
    int users = 1;

    Session(Link link, Meta meta) {
      this.link = link;
      this.meta = meta;
    }
  }

  private final Connections connections;
  private final Reads reads;
  private final int limit;
  private final Duration patience;
  private final Supplier<OptionalLong> latestVersion;
  private final Semaphore free;
  private final List<Session> open = new ArrayList<>();
  private volatile boolean closed;
  private final Caller caller = Caller.until(() -> closed);

  /**
   * Creates sessions on up to {@code limit} connections.
   *
   * @param patience how long a snapshot waits for a connection
   * @param latestVersion finds the version without one of those connections, if it can
   */
  public Sessions(
      Connections connections,
      Reads reads,
      int limit,
      Duration patience,
      Supplier<OptionalLong> latestVersion) {
    this.connections = connections;
    this.reads = reads;
    this.limit = limit;
    this.patience = patience;
    this.latestVersion = latestVersion;
    this.free = new Semaphore(limit);
  }

  public Snapshot snapshot() {
    Session session = acquire();
    return reads.snapshot(session.link, session.meta, caller.closed(), () -> release(session));
  }

  /** Checks the latest state of the tables. */
  public void verify(Consumer<String> problems) {
    Session session = acquire();
    try {
      new Consistency(new Lookups(session.link, caller), session.meta.stats(), problems).check();
    } finally {
      release(session);
    }
  }

  @Override
  public void close() {
    List<Session> ending;
    synchronized (this) {
      closed = true;
      ending = List.copyOf(open);
    }
    ending.forEach(session -> session.link.close());
  }

  private Session acquire() {
    long deadline = System.nanoTime() + patience.toNanos();
    for (long wait = 0; !awaitConnection(wait); wait = POLL_MILLIS) {
      OptionalLong version = latestVersion.get();
      Session shared = version.isPresent() ? join(version.getAsLong(), link -> true) : null;
      if (shared != null) {
        return shared;
      }
      if (System.nanoTime() - deadline > 0) {
        throw new StorageException(
            "No connection to %s came free within %d s: open snapshots and cursors hold all %d that are for reading. Close some, or raise the option connections"
                .formatted(connections.name(), patience.toSeconds(), limit));
      }
    }
    Session own;
    try {
      own = begin();
    } catch (RuntimeException | Error failure) {
      free.release();
      throw failure;
    }
    Session shared =
        free.availablePermits() < limit / 2 ? join(own.meta.version(), Link::isFree) : null;
    if (shared == null && register(own)) {
      return own;
    }
    end(own);
    if (shared == null) {
      throw new ClosedException("The store is closed");
    }
    return shared;
  }

  private boolean awaitConnection(long millis) {
    caller.check();
    try {
      return free.tryAcquire(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private Session begin() {
    Backoff backoff = new Backoff();
    for (int stale = 0; ; ) {
      Link link = borrow();
      try {
        return new Session(link, link.beginSnapshot(caller));
      } catch (RuntimeException failure) {
        Failure kind = link.failure().orElse(Failure.OTHER);
        link.close();
        // After a server's restart, every idle connection of the pool may turn out to be dead.
        if (kind == Failure.CONTENTION) {
          backoff.pauseOrThrow(failure);
        } else if (kind != Failure.DISCONNECTED || stale++ == limit) {
          throw failure;
        }
      }
    }
  }

  private Link borrow() {
    try {
      return connections.borrow();
    } catch (StorageException failure) {
      caller.check();
      throw failure;
    }
  }

  private synchronized boolean register(Session session) {
    return !closed && open.add(session);
  }

  /** A session of this version whose connection is still there, with one more user. */
  private @Nullable Session join(long version, Predicate<Link> suits) {
    Session session = enter(version, suits);
    while (session != null && !session.link.answers()) {
      release(session);
      session = enter(version, suits);
    }
    return session;
  }

  private synchronized @Nullable Session enter(long version, Predicate<Link> suits) {
    Optional<Session> best =
        open.stream()
            .filter(session -> session.meta.version() == version)
            .filter(session -> session.link.failure().isEmpty() && suits.test(session.link))
            .min(
                Comparator.comparing((Session session) -> !session.link.isFree())
                    .thenComparingInt(session -> session.users));
    best.ifPresent(session -> session.users++);
    return best.orElse(null);
  }

  private void release(Session session) {
    synchronized (this) {
      if (--session.users > 0) {
        return;
      }
      open.remove(session);
    }
    end(session);
  }

  private void end(Session session) {
    session.link.close();
    free.release();
  }
}
