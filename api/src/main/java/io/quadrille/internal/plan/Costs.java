package io.quadrille.internal.plan;

/** The work of each operation for one row, with reading a row of a scan as 1. */
final class Costs {
  static final double SCAN = 1;

  /** Putting a row into a hash table. */
  static final double BUILD = 3;

  /** Looking a row up in a hash table. */
  static final double MATCH = 1;

  /** Turning an id into its term. */
  static final double DECODE = 6;

  /** The share of rows that a filter is taken to keep. */
  static final double FILTER_KEEPS = 1.0 / 3;

  /** How many nodes a recursion is taken to reach from each start. */
  static final double RECURSION_GROWTH = 10;

  /**
   * The heap of one row in a hash table, with room for an estimate that is several times too low.
   */
  static final long HELD_ROW_BYTES = 512;

  private Costs() {}
}
