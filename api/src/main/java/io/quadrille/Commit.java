package io.quadrille;

/**
 * What a write really changed. A quad that ends as it began counts as neither added nor removed.
 *
 * @param version the store's version after the write; it rose only if something changed
 */
public record Commit(long version, long added, long removed) {
  public boolean changed() {
    return added > 0 || removed > 0;
  }
}
