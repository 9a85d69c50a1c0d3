package io.quadrille.internal.plan;

import io.quadrille.internal.exec.Slots;
import java.util.BitSet;
import java.util.Map;

/**
 * What is asked of a shape.
 *
 * @param slots the variables that anything outside it may read
 * @param rows how many of its rows are likely to be read
 * @param limit how many of its rows are read at most; it holds for this shape and none below
 * @param samples for some variables, a few of the ids that they take
 */
record Demand(BitSet slots, long rows, long limit, Map<Integer, long[]> samples) {
  static final long ALL = Long.MAX_VALUE;

  static Demand of(BitSet slots) {
    return new Demand(slots, ALL, ALL, Map.of());
  }

  /** The demand on the input of an operator that streams, and itself reads these variables. */
  Demand through(BitSet read) {
    return new Demand(Slots.union(slots, read), rows, ALL, samples);
  }

  /** The demand on the input of an operator that reads all its rows first. */
  Demand whole(BitSet read) {
    return new Demand(Slots.union(slots, read), ALL, ALL, samples);
  }

  /** The demand on the input of a slice. */
  Demand sliced(long skip, long most) {
    return new Demand(
        slots,
        saturatedSum(skip, Math.min(most, rows)),
        saturatedSum(skip, Math.min(most, limit)),
        samples);
  }

  private static long saturatedSum(long left, long right) {
    return left + right < 0 ? ALL : left + right;
  }
}
