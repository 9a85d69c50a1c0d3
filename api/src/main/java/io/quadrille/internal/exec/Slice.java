package io.quadrille.internal.exec;

import org.jspecify.annotations.Nullable;

/** Skips rows, and stops asking its input once it has passed on enough. */
public final class Slice extends Operator {
  private final Operator input;
  private final int[] carried;
  private final Batch out;
  private long toSkip;
  private long toPass;

  public Slice(Execution execution, Operator input, long skip, long limit, int[] carried) {
    super(input);
    this.input = input;
    this.toSkip = skip;
    this.toPass = limit;
    this.carried = carried;
    this.out = new Batch(execution.width());
  }

  @Override
  public @Nullable Batch next() {
    while (toPass > 0) {
      Batch batch = input.next();
      if (batch == null) {
        break;
      }
      int from = (int) Math.min(toSkip, batch.size);
      int count = (int) Math.min(toPass, batch.size - from);
      toSkip -= from;
      toPass -= count;
      if (count == batch.size) {
        return batch;
      }
      if (count > 0) {
        for (int slot : carried) {
          System.arraycopy(batch.columns[slot], from, out.writable(slot, count), 0, count);
        }
        out.size = count;
        return out;
      }
    }
    return null;
  }
}
