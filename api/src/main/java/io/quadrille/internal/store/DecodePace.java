package io.quadrille.internal.store;

import io.quadrille.Term;
import io.quadrille.spi.IdRows;
import org.jspecify.annotations.Nullable;

/**
 * How many ids to decode at once. A whole batch saves round trips, but a batch of megabyte terms
 * would fill the heap, so the count follows the size of the terms last seen.
 */
public final class DecodePace {
  private static final int FIRST_ROWS = 128;
  private static final long TARGET_CHARS = 4 << 20;

  private int rows = FIRST_ROWS;
  private long chars;

  public DecodePace() {}

  /** Where the next run of rows ends, if it starts at {@code from} in a batch of this size. */
  public int nextEnd(int from, int size) {
    return Math.min(size, from + rows);
  }

  /** Notes one column of the present run. */
  public void saw(@Nullable Term[] terms) {
    for (Term term : terms) {
      chars += term == null ? 0 : term.text().length();
    }
  }

  /** Ends a run of this many rows. */
  public void endRun(int count) {
    rows = (int) Math.max(1, Math.min(IdRows.CAPACITY, TARGET_CHARS * count / (chars + 1)));
    chars = 0;
  }
}
