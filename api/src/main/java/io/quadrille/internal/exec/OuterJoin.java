package io.quadrille.internal.exec;

import io.quadrille.spi.IdRows;
import java.util.BitSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs an inner plan on each batch, and passes on the rows that it found no match for, in their
 * order. For an optional part it passes on the matches first.
 */
public final class OuterJoin extends Operator {
  /** What becomes of the inner plan's rows. */
  public enum Matches {
    KEPT,
    DROPPED
  }

  /** The inner plan. It takes its rows from the feed, and carries their numbers along. */
  public record Inner(Feed feed, Operator rows, int rowNumberSlot, Matches matches) {}

  private static final long[] ROW_NUMBERS = LongStream.range(0, IdRows.CAPACITY).toArray();

  private final Operator input;
  private final Inner inner;
  private final int[] carried;
  private final int[] absent;
  private final Batch numbered;
  private final Batch out;
  private final BitSet matched = new BitSet();
  private int[] unmatched = {};
  private boolean inBatch;

  /**
   * Creates the operator.
   *
   * @param carried the variables to take from the input
   * @param absent the wanted variables that only a match binds
   */
  public OuterJoin(Execution execution, Operator input, Inner inner, int[] carried, int[] absent) {
    super(inner.rows(), input);
    this.input = input;
    this.inner = inner;
    this.carried = carried;
    this.absent = absent;
    this.numbered = new Batch(execution.width());
    this.out = new Batch(execution.width());
    numbered.columns[inner.rowNumberSlot()] = ROW_NUMBERS;
  }

  @Override
  public @Nullable Batch next() {
    while (inBatch || refill()) {
      Batch matches = inner.rows().next();
      if (matches == null) {
        inBatch = false;
        if (gatherUnmatched()) {
          return out;
        }
      } else {
        long[] numbers = matches.columns[inner.rowNumberSlot()];
        for (int row = 0; row < matches.size; row++) {
          matched.set((int) numbers[row]);
        }
        if (inner.matches() == Matches.KEPT) {
          return matches;
        }
      }
    }
    return null;
  }

  private boolean refill() {
    Batch batch = input.next();
    if (batch != null) {
      numbered.share(batch, carried);
      inner.feed().offer(numbered);
      matched.clear();
      inBatch = true;
    }
    return inBatch;
  }

  private boolean gatherUnmatched() {
    unmatched = Batch.withRoom(unmatched, numbered.size);
    int count = 0;
    for (int row = matched.nextClearBit(0);
        row < numbered.size;
        row = matched.nextClearBit(row + 1)) {
      unmatched[count++] = row;
    }
    out.gather(numbered, carried, unmatched, count);
    out.leaveAbsent(absent);
    return count > 0;
  }
}
