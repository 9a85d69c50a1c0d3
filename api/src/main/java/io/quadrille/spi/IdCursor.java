package io.quadrille.spi;

/** The rows of a scan, a batch at a time. */
public interface IdCursor extends AutoCloseable {
  /**
   * Clears the batch and fills it with further rows. It need not be filled, and is best left once
   * it {@linkplain IdRows#isFull is full}. It may drop what is added to it, so do not read it.
   *
   * @return false, with an empty batch, once there are no more rows; otherwise true, with at least
   *     one
   */
  boolean next(IdRows rows);

  @Override
  void close();
}
