package io.quadrille.internal.plan;

import io.quadrille.internal.exec.Slots;
import java.util.BitSet;
import java.util.Map;

/**
 * What is asked of a shape.
 *
 * @param slots the variables that anything outside it may read
 * @param rows how many of its rows are likely to be read
 * @param samples for some variables, a few of the ids that they take
 */
record Demand(BitSet slots, long rows, Map<Integer, long[]> samples) {
  static Demand of(BitSet slots) {
    return new Demand(slots, Long.MAX_VALUE, Map.of());
  }

  Demand plus(BitSet more) {
    return new Demand(Slots.union(slots, more), rows, samples);
  }

  Demand withRows(long likelyRows) {
    return new Demand(slots, likelyRows, samples);
  }
}
