package io.quadrille.internal.exec;

/** Plans one level of a breadth-first walk afresh, now that the size of its frontier is known. */
public interface Expansion {
  /** The rows that lead on from these nodes, each of which comes with a positive number. */
  Operator open(long[] nodes, long[] origins);
}
