package io.quadrille.kv.internal.layer;

/** A layer that an update adds to. Its owner guards it. */
public interface Changes extends Layer, AutoCloseable {
  /** An empty value is a removal. */
  void put(byte[] key, byte[] value);

  /** Empty changes with the same limits. */
  Changes another();

  @Override
  void close();
}
