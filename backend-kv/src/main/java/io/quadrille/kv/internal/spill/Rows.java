package io.quadrille.kv.internal.spill;

/** Rows of numbers, read once. */
public interface Rows {
  /** Copies the next row into the array, or returns false at the end. */
  boolean next(long[] row);
}
