package io.quadrille.internal.shape;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A value of a row: the first of these variables that is bound. A tag needs several, since it can
 * be set more than once, and on only some rows.
 */
public record Column(List<Var> candidates) {
  static Column of(Var variable) {
    return new Column(List.of(variable));
  }

  /** This column, falling back on another. */
  Column orElse(Column other) {
    return new Column(Stream.concat(candidates.stream(), other.candidates.stream()).toList());
  }

  public int[] slots() {
    int[] slots = new int[candidates.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = candidates.get(i).slot();
    }
    return slots;
  }

  /** The slots of all these columns' variables. */
  public static BitSet slotsOf(List<Column> columns) {
    BitSet slots = new BitSet();
    for (Column column : columns) {
      column.candidates.forEach(variable -> slots.set(variable.slot()));
    }
    return slots;
  }

  @Override
  public String toString() {
    return candidates.stream().map(Var::toString).collect(Collectors.joining("|"));
  }
}
