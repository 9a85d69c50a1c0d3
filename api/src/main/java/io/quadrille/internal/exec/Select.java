package io.quadrille.internal.exec;

import org.jspecify.annotations.Nullable;

/** Keeps the rows that meet a condition, in their order. */
public class Select extends Operator {
  private final Operator input;
  private final Condition condition;
  private final int[] carried;
  private final Batch out;
  private int[] passing = {};

  public Select(Execution execution, Operator input, Condition condition, int[] carried) {
    super(input);
    this.input = input;
    this.condition = condition;
    this.carried = carried;
    this.out = new Batch(execution.width());
  }

  @Override
  public final @Nullable Batch next() {
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      passing = Batch.withRoom(passing, batch.size);
      int count = condition.select(batch, passing);
      if (count == batch.size) {
        return batch;
      }
      if (count > 0) {
        out.gather(batch, carried, passing, count);
        return out;
      }
    }
    return null;
  }
}
