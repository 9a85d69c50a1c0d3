package io.quadrille.spi;

/** The rows of a pushed join, a batch at a time and in any order. */
public interface JoinCursor extends AutoCloseable {
  /**
   * Writes further rows from the start of the columns, and returns how many: 0 only at the end.
   *
   * @param columns one array of {@link IdRows#CAPACITY} for each variable that was asked for
   */
  int next(long[][] columns);

  @Override
  void close();
}
