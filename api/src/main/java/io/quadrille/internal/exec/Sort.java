package io.quadrille.internal.exec;

import io.quadrille.spi.IdRows;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts rows by the terms of their keys. Under a limit it holds little more than the limit. */
public final class Sort extends Operator {
  /** A boxed row number and its place in the sorted order. */
  private static final int SORTING_BYTES_PER_ROW = 32;

  private final Execution execution;
  private final Operator input;
  private final List<int[]> keys;
  private final long limit;
  private final int[] carried;
  private final HeldRows held;
  private final Batch out;
  private int @Nullable [] order;
  private int position;

  /**
   * Creates the operator.
   *
   * @param keys for each key, the variables of which the first bound one counts
   * @param limit how many rows will be read at most
   */
  public Sort(Execution execution, Operator input, List<int[]> keys, long limit, int[] carried) {
    super(input);
    this.execution = execution;
    this.input = input;
    this.keys = keys;
    this.limit = Math.min(limit, Integer.MAX_VALUE);
    this.carried = carried;
    this.held = new HeldRows(execution, keys.stream().reduce(carried, Slots::concat));
    this.out = new Batch(execution.width());
  }

  @Override
  public @Nullable Batch next() {
    if (order == null) {
      readInput();
      order = sortHeldRows();
    }
    int count = Math.min(order.length - position, IdRows.CAPACITY);
    if (count == 0) {
      return null;
    }
    out.gather(held.rows, carried, Arrays.copyOfRange(order, position, position + count), count);
    position += count;
    return out;
  }

  @Override
  protected void release() {
    held.release();
  }

  private void readInput() {
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      for (int row = 0; row < batch.size; row++) {
        held.add(batch, row);
      }
      if (held.size() >= 2 * limit + IdRows.CAPACITY) {
        held.retain(sortHeldRows(), (int) limit);
      }
    }
  }

  private int[] sortHeldRows() {
    int count = held.size();
    if (count == 0) {
      return new int[0];
    }
    long bytes = (long) count * (SORTING_BYTES_PER_ROW + Integer.BYTES * keys.size());
    execution.budget().reserve(bytes);
    try {
      TermOrder terms = new TermOrder(execution);
      // A later key is decoded only if the earlier ones leave a tie.
      int[][] ranks = new int[keys.size()][];
      return terms.sort(
          count,
          (left, right) -> {
            int order = 0;
            for (int key = 0; order == 0 && key < ranks.length; key++) {
              if (ranks[key] == null) {
                ranks[key] = terms.ranks(held.rows.firstBound(keys.get(key)), count);
              }
              order = Integer.compare(ranks[key][left], ranks[key][right]);
            }
            return order;
          });
    } finally {
      execution.budget().release(bytes);
    }
  }
}
