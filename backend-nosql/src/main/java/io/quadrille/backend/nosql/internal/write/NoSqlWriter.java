package io.quadrille.backend.nosql.internal.write;

import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.backend.nosql.internal.protocol.Attempt;
import io.quadrille.backend.nosql.internal.protocol.Protocol;
import io.quadrille.backend.nosql.internal.read.Snapshots;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.HashedChanges;
import io.quadrille.spi.support.ReadAhead;
import io.quadrille.spi.support.WriteQueue;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;

/** Queues writes for the one thread that commits. A load too is one commit. */
public final class NoSqlWriter implements QuadWriter, AutoCloseable {
  private final QuadStore store;
  private final WriteQueue<Work> queue;

  public NoSqlWriter(QuadStore store, Protocol protocol, Snapshots snapshots, int bucketSize) {
    this.store = store;
    this.queue =
        new WriteQueue<>(waiting -> new Group(waiting, snapshots, bucketSize).commit(protocol));
  }

  @Override
  public QuadStore store() {
    return store;
  }

  @Override
  public Commit apply(ChangeSet changes) {
    // Hashing here keeps it off the thread that all writers share.
    try (Staged staged = Staged.of(changes)) {
      return queue.submit(staged);
    }
  }

  @Override
  public Commit apply(Function<Snapshot, ChangeSet> prepare) {
    return queue.submit(new Work.Prepared(prepare));
  }

  @Override
  public Commit load(QuadSource source) {
    checkOpen();
    try (Staged staged = new Staged(new HashedChanges(), OptionalLong.empty())) {
      ReadAhead.forEachBatch(
          source,
          batch -> {
            checkOpen();
            staged.hashes().add(batch);
          });
      return queue.submit(staged);
    }
  }

  /** Commits an entry of its own, which changes no quad. */
  public void maintain(Consumer<Attempt> entry) {
    queue.submit(new Work.Maintenance(entry));
  }

  /** How many writes are waiting for their turn. */
  public int waiting() {
    return queue.size();
  }

  @Override
  public void close() {
    queue.close();
  }

  private void checkOpen() {
    if (queue.isClosed()) {
      throw new ClosedException("The store is closed");
    }
  }
}
