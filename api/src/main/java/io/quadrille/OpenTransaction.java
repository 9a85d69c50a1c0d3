package io.quadrille;

/**
 * A transaction that its caller ends, for work that does not fit in the function of {@link
 * Graph#update}. It sees its own changes, and never waits for another. One thread at a time may use
 * it. Close it soon: it holds a snapshot.
 *
 * <pre>{@code
 * try (OpenTransaction tx = graph.begin(Isolation.SERIALIZABLE)) {
 *   tx.set(iri("ann"), iri("visits"), literal(visits(tx) + 1));
 *   tx.commit();
 * }
 * }</pre>
 */
public interface OpenTransaction extends Update, AutoCloseable {
  /**
   * Fails early if it is already too late to commit. It reserves nothing, so a commit may still be
   * refused.
   *
   * @throws ConflictException if it is serializable, has changes, and has read what is out of date
   */
  void checkConflicts();

  /**
   * Applies the changes. Whether or not that succeeds, the transaction takes no more, and can be
   * read as it was until it is closed.
   *
   * @throws ConflictException if it was overtaken. It is not tried again
   */
  Commit commit();

  /** Drops the changes, unless they were committed. Its cursors and snapshots end with it. */
  @Override
  void close();
}
