package io.quadrille.backend.sql.internal.write;

import io.quadrille.Commit;
import io.quadrille.backend.sql.internal.connection.Caller;
import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.backend.sql.internal.read.Reads;
import io.quadrille.backend.sql.internal.table.Meta;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.HashedChanges;
import io.quadrille.spi.support.ReadAhead;
import java.util.function.Function;

/** Stages each write, and merges it in its turn. A load too is one commit. */
public final class SqlWriter implements QuadWriter {
  private final QuadStore store;
  private final Turns turns;
  private final Reads reads;

  public SqlWriter(QuadStore store, Turns turns, Reads reads) {
    this.store = store;
    this.turns = turns;
    this.reads = reads;
  }

  @Override
  public QuadStore store() {
    return store;
  }

  @Override
  public Commit apply(ChangeSet changes) {
    turns.checkOpen();
    try (HashedChanges staged = new HashedChanges()) {
      staged.stage(changes);
      return turns.take(
          (link, before) -> {
            changes.checkVersion(before.version());
            return merge(staged, link, before);
          });
    }
  }

  @Override
  public Commit apply(Function<Snapshot, ChangeSet> prepare) {
    return turns.take(
        (link, before) -> {
          try (HashedChanges staged = new HashedChanges()) {
            // The changes may be read lazily from the snapshot, so it ends after they are staged.
            try (Snapshot latest = reads.snapshot(link, before, () -> false, () -> {})) {
              ChangeSet changes = prepare.apply(latest);
              changes.checkVersion(before.version());
              staged.stage(changes);
            }
            return merge(staged, link, before);
          }
        });
  }

  @Override
  public Commit load(QuadSource source) {
    turns.checkOpen();
    try (HashedChanges staged = new HashedChanges()) {
      ReadAhead.forEachBatch(
          source,
          batch -> {
            turns.checkOpen();
            staged.add(batch);
          });
      return turns.take((link, before) -> merge(staged, link, before));
    }
  }

  private static Commit merge(HashedChanges staged, Link link, Meta before) {
    return new Merge(new Lookups(link, Caller.patient()), staged, before.stats()).run();
  }
}
