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
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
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
  private final Isolation isolation;
  private final Snapshot base;
  private final ReadSet reads;
  private final PendingChanges changes;

  /** Under READ_COMMITTED, the state below each view that is being read. */
  private final Map<Snapshot, Snapshot> laterStates = new ConcurrentHashMap<>();

  private final AtomicBoolean closed = new AtomicBoolean();

  Attempt(QuadStore store, Source graph, Isolation isolation) {
    this.store = store;
    this.graph = graph;
    this.isolation = requireNonNull(isolation, "isolation");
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
    return switch (isolation) {
      case SERIALIZABLE -> new Overlay(base, reads::match, changes);
      case SNAPSHOT -> withChanges(base);
      case READ_COMMITTED -> {
        Snapshot latest = graph.acquire();
        Snapshot view = withChanges(latest);
        laterStates.put(view, latest);
        yield view;
      }
    };
  }

  @Override
  public void release(Snapshot snapshot) {
    Snapshot state = laterStates.remove(snapshot);
    if (state != null) {
      graph.release(state);
    }
  }

  @Override
  public boolean hasSystemQuads(Snapshot snapshot) {
    return changes.namesSystemLabel()
        || graph.hasSystemQuads(laterStates.getOrDefault(snapshot, base));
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
    if (isolation != Isolation.SERIALIZABLE || !hasChanges()) {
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
    if (isolation != Isolation.SERIALIZABLE && !changes.readsTheStore()) {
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
      laterStates.keySet().forEach(this::release);
    } finally {
      graph.release(base);
    }
  }

  /** With nothing to add or to record, a query keeps the store's own ids and joins. */
  private Snapshot withChanges(Snapshot state) {
    return changes.steps() == 0 ? state : new Overlay(state, state::match, changes);
  }

  private ChangeSet net(Snapshot latest) {
    if (!reads.holdsIn(latest)) {
      throw new Overtaken();
    }
    return changes.net(isolation == Isolation.SNAPSHOT ? base : latest, latest);
  }
}
