package io.quadrille.kv.internal.engine;

/** One state of all key spaces. Thread-safe. */
public interface View extends AutoCloseable {
  Seeker seeker();

  /** Closes the view and its seekers. Harmless when repeated. */
  @Override
  void close();
}
