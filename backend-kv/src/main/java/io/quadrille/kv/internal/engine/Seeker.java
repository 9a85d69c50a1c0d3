package io.quadrille.kv.internal.engine;

/**
 * Reads a view, and may remember its place so that a nearby seek is faster. Any thread may close it
 * at any moment; a seek then either completes or throws a {@code ClosedException}.
 */
public interface Seeker extends AutoCloseable {
  /**
   * Overwrites the entry with the first stored one whose key is not less than its own.
   *
   * @return false if there is none
   */
  boolean seek(Space space, Entry entry);

  @Override
  void close();
}
