package io.quadrille.backend.nosql.internal.read;

import io.quadrille.ClosedException;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;
import io.quadrille.backend.nosql.internal.protocol.State;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.TypicalGraph;
import java.util.function.Function;

/** A state, for as long as both it and its store are open. */
final class NoSqlSnapshot implements Snapshot {
  private final Snapshots owner;
  private final State state;
  private final TermCache terms;
  private final Runnable unpin;
  private volatile boolean closed;

  NoSqlSnapshot(Snapshots owner, State state, TermCache terms, Runnable unpin) {
    this.owner = owner;
    this.state = state;
    this.terms = terms;
    this.unpin = unpin;
  }

  @Override
  public long version() {
    return state.version();
  }

  @Override
  public Cursor<Quad> match(QuadPattern pattern) {
    return new MatchCursor(this, pattern);
  }

  @Override
  public Stats stats() {
    return read(State::stats);
  }

  @Override
  public IdReader ids(Budget budget) {
    return new NoSqlReader(this, new TypicalGraph(state.roughStats()), budget);
  }

  @Override
  public void close() {
    closed = true;
    unpin.run();
  }

  TermCache terms() {
    return terms;
  }

  /** Every use of the state, and of its cursors, goes through here. */
  <T> T read(Function<State, T> calls) {
    if (closed) {
      throw new ClosedException("The snapshot is closed");
    }
    return owner.whileOpen(() -> calls.apply(state));
  }
}
