package io.quadrille.spi;

/** The ids of a snapshot's nodes, a batch at a time. */
public interface NodeCursor extends AutoCloseable {
  /** Writes further ids from the start of the array, and returns how many: 0 only at the end. */
  int next(long[] ids);

  @Override
  void close();
}
