package io.quadrille.spi;

import io.quadrille.ClosedException;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Stats;

/**
 * One unchanging state of a store. Thread-safe; each of its cursors is used by one thread at a
 * time, and many may be open at once. It never blocks a writer, even on the same thread.
 */
public interface Snapshot extends AutoCloseable {
  /** 0 for a new store, and higher after each commit that changed something. */
  long version();

  /** The quads that fit a pattern without variables, each once, in any order. */
  Cursor<Quad> match(QuadPattern pattern);

  /** Exact counts. The default reads every quad. */
  default Stats stats() {
    return Defaults.stats(this);
  }

  /**
   * Roughly how many quads fit a pattern without variables. It only steers the plans of the default
   * {@link #ids}, and must be cheap. The default guesses from which positions are given.
   */
  default long estimate(QuadPattern pattern) {
    return Defaults.estimate(pattern);
  }

  /**
   * The fast level, for the length of one query. The default numbers the terms that {@link #match}
   * returns, and charges them to the budget.
   */
  default IdReader ids(Budget budget) {
    return new NumberingReader(this, budget);
  }

  /** Ends the snapshot. It and its open cursors then throw {@link ClosedException} on a read. */
  @Override
  void close();
}
