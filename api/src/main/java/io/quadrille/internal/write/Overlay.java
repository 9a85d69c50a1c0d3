package io.quadrille.internal.write;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.internal.store.Patterns;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.AbstractCursor;
import java.util.Iterator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An update's snapshot with the first steps of its transaction applied. */
final class Overlay implements Snapshot {
  private final Snapshot base;
  private final Function<QuadPattern, Cursor<Quad>> reads;
  private final PendingChanges changes;
  private final long step;

  /** The base is read through {@code reads}, which may keep a record. */
  Overlay(Snapshot base, Function<QuadPattern, Cursor<Quad>> reads, PendingChanges changes) {
    this.base = base;
    this.reads = reads;
    this.changes = changes;
    this.step = changes.steps();
  }

  @Override
  public long version() {
    return base.version();
  }

  @Override
  public Cursor<Quad> match(QuadPattern pattern) {
    Iterator<Quad> added = changes.added(pattern, step).iterator();
    Cursor<Quad> stored = reads.apply(pattern);
    return new AbstractCursor<>() {
      @Override
      protected @Nullable Quad fetch() {
        if (added.hasNext()) {
          return added.next();
        }
        while (stored.hasNext()) {
          Quad quad = stored.next();
          if (changes.leavesAlone(quad, step)) {
            return quad;
          }
        }
        return null;
      }

      @Override
      protected void release() {
        stored.close();
      }
    };
  }

  /**
   * The store's own figure tells a hub from a rare term. It never goes below the simple level's
   * guess, since scanning a whole predicate, however small, would invite needless conflicts.
   */
  @Override
  public long estimate(QuadPattern pattern) {
    try (IdReader ids = base.ids(Budget.unlimited())) {
      return Math.max(base.estimate(pattern), Patterns.estimate(pattern, ids));
    }
  }

  @Override
  public void close() {}
}
