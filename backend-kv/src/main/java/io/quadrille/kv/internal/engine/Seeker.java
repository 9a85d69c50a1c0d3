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

  /** A seeker that reads through another, and whose closing leaves that open. */
  static Seeker borrowing(Seeker owner) {
    return new Seeker() {
      @Override
      public boolean seek(Space space, Entry entry) {
        return owner.seek(space, entry);
      }

      @Override
      public void close() {}
    };
  }
}
