package io.quadrille.query.internal.tree;

import java.util.Comparator;

/**
 * Which of the matching nodes are wanted.
 *
 * @param descending whether to count from the greatest term
 */
public record Cut(long skip, long count, boolean descending) {
  public static final Cut ALL = of(0, Long.MAX_VALUE);
  public static final Cut LAST = new Cut(0, 1, true);

  public static Cut of(long skip, long count) {
    return new Cut(skip, count, false);
  }

  boolean isAll() {
    return skip == 0 && count == Long.MAX_VALUE;
  }

  /** How many matches must be found, with those that are skipped. */
  long end() {
    return skip + count < 0 ? Long.MAX_VALUE : skip + count;
  }

  <T> Comparator<T> direct(Comparator<T> ascending) {
    return descending ? ascending.reversed() : ascending;
  }
}
