package io.quadrille.internal.write;

import io.quadrille.AbortedException;
import io.quadrille.Commit;
import io.quadrille.ConflictException;
import io.quadrille.Graph;
import io.quadrille.Isolation;
import io.quadrille.LoadResult;
import io.quadrille.Transaction;
import io.quadrille.internal.run.Source;
import io.quadrille.internal.text.Unicode;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.Backoff;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/** The three ways to change one store: a transaction, an update and a load. Thread-safe. */
public final class Writes {
  private static final System.Logger LOG = System.getLogger(Graph.class.getName());

  /** After this many conflicts, an update asks this process's other updates to hold back. */
  private static final int CONFLICTS_BEFORE_PRIORITY = 3;

  /** Waits for priority are bounded, so that updates that wait for each other cannot deadlock. */
  private static final long PRIORITY_WAIT_MILLIS = 100;

  private final QuadStore store;
  private final Source source;
  private final ReentrantLock priority = new ReentrantLock(true);

  public Writes(QuadStore store, Source source) {
    this.store = store;
    this.source = source;
  }

  public Commit write(Consumer<? super Transaction> changes) {
    try (ChangeLog log = new ChangeLog(store.capabilities())) {
      changes.accept(log);
      log.end();
      AbortedException.throwIfInterrupted();
      return log.readsTheStore()
          ? store.writer().apply(log::net)
          : store.writer().apply(log.net(null));
    }
  }

  public Attempt begin(Isolation isolation) {
    return new Attempt(store, source, isolation);
  }

  public Commit update(Consumer<Attempt> work) {
    Backoff backoff = new Backoff();
    boolean hasPriority = false;
    try {
      while (true) {
        if (!hasPriority && backoff.failures() >= CONFLICTS_BEFORE_PRIORITY) {
          hasPriority = awaitPriority();
        } else if (!hasPriority && priority.isLocked() && awaitPriority()) {
          priority.unlock();
        }
        Optional<Commit> commit;
        try (Attempt attempt = begin(Isolation.SERIALIZABLE)) {
          work.accept(attempt);
          commit = attempt.commit();
        }
        if (commit.isPresent()) {
          return commit.get();
        }
        backoff.pauseOrThrow(
            new ConflictException("other commits keep changing what the update reads"));
      }
    } finally {
      if (hasPriority) {
        priority.unlock();
      }
    }
  }

  public LoadResult load(QuadSource quads) {
    LoadResult result;
    try (Snapshot before = store.snapshot()) {
      CheckedSource checked = new CheckedSource(quads, before, store.capabilities().maxTermBytes());
      result = checked.result(store.writer().load(checked));
    }
    result
        .sharedBlankNode()
        .ifPresent(
            node ->
                LOG.log(
                    System.Logger.Level.WARNING,
                    "The store already had the blank node {0}, which the load now shares. To keep them apart, read the data with a blank node prefix.",
                    Unicode.abbreviate(node)));
    return result;
  }

  private boolean awaitPriority() {
    try {
      return priority.tryLock(PRIORITY_WAIT_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AbortedException(AbortedException.Reason.INTERRUPT, "The update was interrupted");
    }
  }
}
