package io.quadrille.conformance.internal.harness;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.conformance.internal.harness.Spy.Call;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.JoiningReader;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.AbstractCursor;
import org.jspecify.annotations.Nullable;

/** A snapshot that reports to a {@link Spy}. */
final class SpiedSnapshot implements Snapshot {
  private final Snapshot snapshot;
  private final Spy spy;

  SpiedSnapshot(Snapshot snapshot, Spy spy) {
    this.snapshot = snapshot;
    this.spy = spy;
  }

  @Override
  public long version() {
    return snapshot.version();
  }

  @Override
  public Cursor<Quad> match(QuadPattern pattern) {
    Cursor<Quad> quads = snapshot.match(pattern);
    return spy.opened(
        new AbstractCursor<Quad>() {
          @Override
          protected @Nullable Quad fetch() {
            if (!quads.hasNext()) {
              return null;
            }
            spy.note(Call.ROW);
            return quads.next();
          }

          @Override
          protected void release() {
            spy.closed(this);
            quads.close();
          }
        });
  }

  @Override
  public Stats stats() {
    return snapshot.stats();
  }

  @Override
  public long estimate(QuadPattern pattern) {
    return spy.estimate(snapshot.estimate(pattern));
  }

  @Override
  public IdReader ids(Budget budget) {
    IdReader reader = snapshot.ids(budget);
    return spy.opened(
        reader instanceof JoiningReader joining && spy.takesJoins()
            ? new SpiedJoiningReader(joining, spy)
            : new SpiedReader(reader, spy));
  }

  @Override
  public void close() {
    spy.closed(this);
    snapshot.close();
  }
}
