package io.quadrille.internal.write;

import io.quadrille.AbortedException;
import io.quadrille.Commit;
import io.quadrille.Transaction;
import io.quadrille.internal.run.Source;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.util.Optional;

/** One try at an update: a snapshot, what was read of it, and the changes made on top. */
public final class Attempt implements Source, AutoCloseable {
  /** Carries "something that was read has changed" out of the writer's turn. */
  private static final class Overtaken extends RuntimeException {
    private static final long serialVersionUID = 1;

    Overtaken() {
      super(null, null, false, false);
    }
  }

  private final Source graph;
  private final Snapshot base;
  private final ReadSet reads;
  private final PendingChanges changes;

  Attempt(Source graph, Capabilities capabilities) {
    this.graph = graph;
    this.changes = new PendingChanges(capabilities);
    this.base = graph.acquire();
    this.reads = new ReadSet(base);
  }

  public Transaction transaction() {
    return changes;
  }

  @Override
  public Snapshot acquire() {
    return new Overlay(base, reads, changes);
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
    changes.checkOpen();
  }

  /** Commits, unless something that was read has changed. */
  Optional<Commit> commit(QuadWriter writer) {
    changes.end();
    reads.finish();
    if (changes.asksNothing()) {
      // Reading alone is serializable at the snapshot.
      return Optional.of(new Commit(base.version(), 0, 0));
    }
    AbortedException.throwIfInterrupted();
    try {
      return Optional.of(
          writer.apply(
              latest -> {
                if (!reads.holdsIn(latest)) {
                  throw new Overtaken();
                }
                return changes.net(latest);
              }));
    } catch (Overtaken overtaken) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    try (changes) {
      reads.finish();
    } finally {
      graph.release(base);
    }
  }
}
