package io.quadrille.internal.exec;

import io.quadrille.spi.IdRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rows that are known beforehand. With no columns, a number of empty rows. */
public final class GivenRows extends Operator {
  private final int[] slots;
  private final long[][] values;
  private final int count;
  private final Batch out;
  private int position;

  public GivenRows(Execution execution, int[] slots, long[][] values, int count) {
    this.slots = slots;
    this.values = values;
    this.count = count;
    this.out = new Batch(execution.width());
  }

  @Override
  public @Nullable Batch next() {
    if (position == count) {
      return null;
    }
    out.size = Math.min(count - position, IdRows.CAPACITY);
    for (int i = 0; i < slots.length; i++) {
      out.columns[slots[i]] =
          position == 0 ? values[i] : Arrays.copyOfRange(values[i], position, position + out.size);
    }
    position += out.size;
    return out;
  }
}
