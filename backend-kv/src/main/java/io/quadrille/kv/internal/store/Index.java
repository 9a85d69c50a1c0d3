package io.quadrille.kv.internal.store;

import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.spi.IdReader;

/** The stored orders of quads. A quad without a label has 0 for it. */
enum Index {
  SPO(Space.SPO, 0, 1, 2, 3),
  POS(Space.POS, 1, 2, 0, 3),
  OSP(Space.OSP, 2, 0, 1, 3),

  /**
   * Labelled quads only. It ends in the subject because SPO serves a bound subject well, while a
   * predicate or an object can have any number of quads under other labels.
   */
  LPOS(Space.LPOS, 3, 1, 2, 0);

  static final int WIDTH = 4;

  @SuppressWarnings("ImmutableEnumChecker") // A record of an enum and two numbers.
  private final Table table;

  @SuppressWarnings("ImmutableEnumChecker") // Never changed or handed out.
  private final int[] positions;

  Index(Space space, int... positions) {
    this.table = new Table(space, WIDTH, WIDTH);
    this.positions = positions;
  }

  /** The order that starts with all that a pattern binds of subject, predicate and object. */
  static Index ignoringLabel(long subject, long predicate, long object) {
    if (predicate != IdReader.ANY) {
      return subject != IdReader.ANY ? SPO : POS;
    }
    return object != IdReader.ANY ? OSP : SPO;
  }

  Table table() {
    return table;
  }

  /** The place in a quad, from 0 to 3, that a column holds. */
  int position(int column) {
    return positions[column];
  }

  /** Puts the ids of a quad or pattern into this order. */
  long[] arrange(long[] quad, long[] row) {
    for (int column = 0; column < WIDTH; column++) {
      row[column] = quad[positions[column]];
    }
    return row;
  }

  /** Puts the ids of a row into the order of a quad. */
  long[] restore(long[] row, long[] quad) {
    for (int column = 0; column < WIDTH; column++) {
      quad[positions[column]] = row[column];
    }
    return quad;
  }

  /** Writes the least key that fits an arranged pattern's bound prefix, and returns its length. */
  static int firstKey(long[] pattern, long[] key) {
    int prefix = 0;
    for (int column = 0; column < WIDTH; column++) {
      prefix += prefix == column && pattern[column] != IdReader.ANY ? 1 : 0;
      key[column] = column < prefix ? pattern[column] : 0;
    }
    return prefix;
  }
}
