package io.quadrille.backend.memory.internal.tree;

/**
 * A tuple is four non-negative {@code int} columns, passed around as two {@code long}s: the head
 * holds the first two and the tail the last two. Tuples thus sort by head, then tail.
 */
public final class Tuples {
  public static final int COLUMNS = 4;

  /** The head or tail that no stored one exceeds. */
  static final long GREATEST = pair(Integer.MAX_VALUE, Integer.MAX_VALUE);

  private Tuples() {}

  /** A head or a tail. */
  public static long pair(int left, int right) {
    return (long) left << Integer.SIZE | Integer.toUnsignedLong(right);
  }

  public static int left(long pair) {
    return (int) (pair >>> Integer.SIZE);
  }

  public static int right(long pair) {
    return (int) pair;
  }

  /** The bits of a head that belong to the first so many columns. */
  public static long headMask(int columns) {
    return pair(columns > 0 ? -1 : 0, columns > 1 ? -1 : 0);
  }

  /** The bits of a tail that belong to the first so many columns. */
  public static long tailMask(int columns) {
    return headMask(columns - 2);
  }

  /** How many leading columns two tuples have in common. */
  public static int sharedColumns(long head, long tail, long otherHead, long otherTail) {
    return head != otherHead
        ? Long.numberOfLeadingZeros(head ^ otherHead) / Integer.SIZE
        : 2 + Long.numberOfLeadingZeros(tail ^ otherTail) / Integer.SIZE;
  }

  /** Whether a tuple is a triple: one whose last column is 0. */
  static boolean isTriple(long tail) {
    return right(tail) == 0;
  }

  /** Compares two heads without a branch. */
  static int oneIfLess(long head, long otherHead) {
    return (int) ((head - otherHead) >>> (Long.SIZE - 1));
  }

  static boolean precedes(long head, long tail, long otherHead, long otherTail) {
    return head < otherHead || (head == otherHead && tail < otherTail);
  }
}
