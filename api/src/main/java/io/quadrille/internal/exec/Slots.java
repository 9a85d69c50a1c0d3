package io.quadrille.internal.exec;

import java.util.BitSet;

/** Sets of variables, by their slots: bit sets while planning, and arrays while running. */
public final class Slots {
  private Slots() {}

  public static BitSet of(int... slots) {
    BitSet set = new BitSet();
    for (int slot : slots) {
      set.set(slot);
    }
    return set;
  }

  public static BitSet union(BitSet left, BitSet right) {
    BitSet union = (BitSet) left.clone();
    union.or(right);
    return union;
  }

  public static BitSet common(BitSet left, BitSet right) {
    BitSet common = (BitSet) left.clone();
    common.and(right);
    return common;
  }

  public static BitSet without(BitSet left, BitSet right) {
    BitSet rest = (BitSet) left.clone();
    rest.andNot(right);
    return rest;
  }

  public static int[] toArray(BitSet set) {
    int[] slots = new int[set.cardinality()];
    for (int i = 0, slot = set.nextSetBit(0); slot >= 0; slot = set.nextSetBit(slot + 1)) {
      slots[i++] = slot;
    }
    return slots;
  }

  /** The slots of both, each once. */
  static int[] concat(int[] left, int[] right) {
    return toArray(union(of(left), of(right)));
  }
}
