package io.quadrille.internal.write;

import static java.util.Objects.requireNonNull;

import io.quadrille.AbortedException;
import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.Isolation;
import io.quadrille.Transaction;
import io.quadrille.internal.run.Source;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One try at a transaction that reads: a snapshot, what was read of it, and the changes made on
 * top.
 */
public final class Attempt implements Source, AutoCloseable {
  /** Carries "something that was read has changed" out of the writer's turn. */
  private static final class Overtaken extends RuntimeException {
    private static final long serialVersionUID = 1;

    Overtaken() {
      super(null, null, false, false);
    }
  }

  private final QuadStore store;
  private final Source graph;
  private final boolean serializable;
  private final Snapshot base;
  private final ReadSet reads;
  private final PendingChanges changes;
  private final AtomicBoolean closed = new AtomicBoolean();

  Attempt(QuadStore store, Source graph, Isolation isolation) {
    this.store = store;
    this.graph = graph;
    this.serializable = requireNonNull(isolation, "isolation") == Isolation.SERIALIZABLE;
    this.changes = new PendingChanges(store.capabilities());
    this.base = graph.acquire();
    this.reads = new ReadSet(base);
  }

  public Transaction transaction() {
    return changes;
  }

  @Override
  public Snapshot acquire() {
    checkOpen();
    if (serializable) {
      return new Overlay(base, reads::match, changes);
    }
    // With nothing to add or to record, a query keeps the store's own ids and joins.
    return changes.steps() == 0 ? base : new Overlay(base, base::match, changes);
  }

  @Override
  public void release(Snapshot snapshot) {}

  @Override
  public boolean hasSystemQuads(Snapshot snapshot) {
    return changes.namesSystemLabel() || graph.hasSystemQuads(base);
  }

  @Override
  public void checkOpen() {
    graph.checkOpen();
    if (closed.get()) {
      throw new ClosedException("The transaction has ended");
    }
  }

  public boolean hasChanges() {
    return !changes.asksNothing();
  }

  /** Whether a commit would be refused now. */
  public boolean isOvertaken() {
    checkOpen();
    changes.checkOpen();
    if (!serializable || !hasChanges()) {
      return false;
    }
    reads.settle();
    Snapshot latest = graph.acquire();
    try {
      return !reads.holdsIn(latest);
    } finally {
      graph.release(latest);
    }
  }

  /** Commits, unless something that was read has changed. */
  public Optional<Commit> commit() {
    checkOpen();
    changes.checkOpen();
    changes.end();
    if (!hasChanges()) {
      // Reading alone is serializable at the snapshot.
      return Optional.of(new Commit(base.version(), 0, 0));
    }
    AbortedException.throwIfInterrupted();
    if (!serializable && !changes.readsTheStore()) {
      return Optional.of(store.writer().apply(changes.net(null)));
    }
    reads.settle();
    try {
      return Optional.of(store.writer().apply(this::net));
    } catch (Overtaken overtaken) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    try (changes) {
      reads.finish();
    } finally {
      graph.release(base);
    }
  }

  private ChangeSet net(Snapshot latest) {
    if (!reads.holdsIn(latest)) {
      throw new Overtaken();
    }
    return changes.net(serializable ? latest : base, latest);
  }
}
