package io.quadrille.internal.exec;

import org.jspecify.annotations.Nullable;

/** Binds one variable to the value of another. */
public final class Copy extends Operator {
  private final Operator input;
  private final int from;
  private final int to;
  private final int[] carried;
  private final Batch out;

  public Copy(Execution execution, Operator input, int from, int to, int[] carried) {
    super(input);
    this.input = input;
    this.from = from;
    this.to = to;
    this.carried = carried;
    this.out = new Batch(execution.width());
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = input.next();
    if (batch == null) {
      return null;
    }
    out.share(batch, carried);
    out.columns[to] = batch.columns[from];
    return out;
  }
}
