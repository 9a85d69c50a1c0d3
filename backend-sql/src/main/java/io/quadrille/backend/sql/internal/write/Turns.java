package io.quadrille.backend.sql.internal.write;

import static java.util.Objects.requireNonNull;

import io.quadrille.AbortedException;
import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.ConfigurationException;
import io.quadrille.StorageException;
import io.quadrille.UnknownOutcomeException;
import io.quadrille.backend.sql.internal.connection.Caller;
import io.quadrille.backend.sql.internal.connection.Connections;
import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.connection.Maintenance;
import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.Failure;
import io.quadrille.backend.sql.internal.dialect.Placeholders;
import io.quadrille.backend.sql.internal.dialect.Statements;
import io.quadrille.backend.sql.internal.table.Meta;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.support.Backoff;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import org.jooq.QueryPart;
import org.jspecify.annotations.Nullable;

/**
 * Runs one write at a time on the writer's own connection. Threads take turns by a lock, and
 * processes by locking the meta row.
 */
public final class Turns implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Turns.class.getName());

  private record Begin() implements Statements.Shape {
    @Override
    public QueryPart build(Dialect dialect, Tables tables, Placeholders values) {
      return dialect.beginTurn(tables);
    }
  }

  private final Connections connections;
  private final ReentrantLock lock = new ReentrantLock(true);
  private final PlannerStatistics statistics = new PlannerStatistics();
  private @Nullable Link reserved;
  private volatile boolean closed;

  /** The version that the current turn found, until it starts to commit. */
  private volatile OptionalLong lockedVersion = OptionalLong.empty();

  /** Takes over a link that is in no transaction. */
  public Turns(Connections connections, Link reserved) {
    this.connections = connections;
    this.reserved = reserved;
  }

  /** The store's version, if it can be had without waiting for a write. */
  public OptionalLong latestVersion() {
    if (lock.isHeldByCurrentThread() || !lock.tryLock()) {
      return lockedVersion;
    }
    try {
      return OptionalLong.of(link().readMeta(Caller.patient()).version());
    } catch (StorageException unavailable) {
      // The caller goes on waiting for a connection of its own, which will name the cause.
      return OptionalLong.empty();
    } finally {
      endTransaction();
      lock.unlock();
    }
  }

  /** Ends waiting writes, and lets one that has its turn finish. */
  @Override
  public void close() {
    closed = true;
    lock.lock();
    try {
      dropLink();
    } finally {
      lock.unlock();
    }
  }

  /** Has the database give back dead space, while this process's writers wait. */
  public void compact() {
    acquire();
    try {
      Backoff backoff = new Backoff();
      while (true) {
        // An empty turn waits for another process's write, and replaces a lost connection.
        begin();
        endTransaction();
        Link link = link();
        try {
          if (!Maintenance.compact(link, Caller.until(() -> closed))) {
            LOG.log(
                System.Logger.Level.WARNING,
                "Open snapshots or transactions keep {0} from giving all its free space back. Compact it again when they have ended.",
                connections.name());
          }
          return;
        } catch (StorageException failure) {
          backOffOrThrow(link, failure, backoff);
        }
      }
    } finally {
      endTransaction();
      lock.unlock();
    }
  }

  /** Runs the work on the latest state, again if another client was in the way, and commits. */
  Commit take(BiFunction<Link, Meta, Commit> work) {
    acquire();
    try {
      Backoff backoff = new Backoff();
      while (true) {
        Meta before = begin();
        Link link = requireNonNull(reserved);
        try {
          Commit commit = work.apply(link, before);
          commit(link, commit);
          statistics.refreshIfDue(link, before.stats().quads(), commit);
          return commit;
        } catch (StorageException failure) {
          backOffOrThrow(link, failure, backoff);
        }
      }
    } finally {
      endTransaction();
      lock.unlock();
    }
  }

  void checkOpen() {
    if (closed) {
      throw new ClosedException("The store is closed");
    }
  }

  private void backOffOrThrow(Link link, StorageException failure, Backoff backoff) {
    if (!link.failure().equals(Optional.of(Failure.CONTENTION))) {
      throw failure;
    }
    endTransaction();
    backoff.pauseOrThrow(failure);
  }

  private void acquire() {
    checkOpen();
    if (lock.isHeldByCurrentThread()) {
      throw new IllegalStateException("A write cannot start within the turn of another");
    }
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AbortedException(AbortedException.Reason.INTERRUPT, "The write was interrupted");
    }
  }

  /** Waits for other processes' writes for as long as they take, as a load may take hours. */
  private Meta begin() {
    Caller caller = Caller.until(() -> closed);
    boolean reconnected = false;
    while (true) {
      Link link = link();
      try {
        link.execute(caller, link.statements().of(new Begin()), List.of());
        Meta meta = link.readMeta(caller);
        lockedVersion = OptionalLong.of(meta.version());
        return meta;
      } catch (StorageException failure) {
        Failure kind = link.failure().orElse(Failure.OTHER);
        endTransaction();
        if (kind == Failure.CONTENTION) {
          new Backoff().pauseOrThrow(failure);
        } else if (kind != Failure.DISCONNECTED || reconnected) {
          throw failure;
        }
        // The connection may have been lost long ago, while it was idle.
        reconnected |= kind == Failure.DISCONNECTED;
      }
    }
  }

  private void commit(Link link, Commit commit) {
    lockedVersion = OptionalLong.empty();
    if (!commit.changed()) {
      return;
    }
    try {
      link.commit();
    } catch (StorageException | ConfigurationException failure) {
      Failure kind = link.failure().orElse(Failure.OTHER);
      if (kind == Failure.CONTENTION || kind == Failure.FULL) {
        throw failure;
      }
      throw new UnknownOutcomeException(
          "It is unknown whether version %d was committed; the store has all of it or none. %s"
              .formatted(commit.version(), failure.getMessage()),
          failure);
    }
  }

  private Link link() {
    checkOpen();
    if (reserved == null) {
      reserved = connections.reserve();
    }
    return reserved;
  }

  private void endTransaction() {
    lockedVersion = OptionalLong.empty();
    if (reserved != null && !reserved.rollback()) {
      dropLink();
    }
  }

  private void dropLink() {
    if (reserved != null) {
      reserved.close();
      reserved = null;
    }
  }
}
