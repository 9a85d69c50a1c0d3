package io.quadrille.conformance.internal.stores;

import io.quadrille.StoreConfig;
import java.nio.file.Path;

/** Lends stores to tests. The directory is an empty one that the store may use. */
public interface Stores {
  /**
   * A store that does not exist yet.
   *
   * @throws NoStoreException if there is no way to name one
   */
  StoreConfig missing(Path directory);

  /**
   * A store without quads, at any version.
   *
   * @throws NoStoreException if there is none that is safe to use
   */
  default StoreConfig empty(Path directory) {
    return missing(directory);
  }

  /** Takes back a store that was lent, and is closed. */
  default void release(StoreConfig store) {}
}
