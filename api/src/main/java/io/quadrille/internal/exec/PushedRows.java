package io.quadrille.internal.exec;

import io.quadrille.spi.IdRows;
import io.quadrille.spi.JoinCursor;
import io.quadrille.spi.PushedJoin;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The rows of a join that the backend runs. */
public final class PushedRows extends Operator {
  private final PushedJoin join;
  private final int[] slots;
  private final OptionalLong limit;
  private final long[][] columns;
  private final Batch out;
  private @Nullable JoinCursor cursor;
  private boolean ended;

  public PushedRows(Execution execution, PushedJoin join, int[] slots, OptionalLong limit) {
    this.join = join;
    this.slots = slots;
    this.limit = limit;
    this.columns = new long[slots.length][IdRows.CAPACITY];
    this.out = new Batch(execution.width());
    for (int i = 0; i < slots.length; i++) {
      out.columns[slots[i]] = columns[i];
    }
  }

  @Override
  public @Nullable Batch next() {
    if (cursor == null) {
      cursor = join.open(Arrays.stream(slots).boxed().toList(), limit);
    }
    out.size = ended ? 0 : cursor.next(columns);
    ended = out.size == 0;
    return ended ? null : out;
  }

  @Override
  protected void release() {
    if (cursor != null) {
      cursor.close();
    }
  }
}
