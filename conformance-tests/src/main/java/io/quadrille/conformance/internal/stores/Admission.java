package io.quadrille.conformance.internal.stores;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import io.quadrille.StoreConfig.Mode;

/** Keeps the kit away from data. A store that exists is only ever opened read-only here. */
final class Admission {
  /** An empty store, and whether it was missing until now. */
  record Admitted(long version, boolean isNew) {}

  private record Opened(Graph graph, boolean isNew) {}

  private Admission() {}

  /**
   * Makes sure that the store exists and is empty.
   *
   * @throws ConfigurationException if it holds data, or the location holds something else
   */
  static Admitted admit(StoreConfig store) {
    Opened opened = openOrCreate(store);
    try (Graph graph = opened.graph()) {
      // Both ways, since the backend is not yet known to get either right.
      if (graph.export().first().isPresent() || graph.stats().quads() != 0) {
        throw new ConfigurationException(
            store
                + " holds data, which the conformance kit would destroy. Name a store that is"
                + " missing or empty");
      }
      return new Admitted(graph.stats().version(), opened.isNew());
    }
  }

  private static Opened openOrCreate(StoreConfig store) {
    try {
      return new Opened(Graph.open(store.withMode(Mode.READ_ONLY)), false);
    } catch (ConfigurationException unreadable) {
      try {
        return new Opened(Graph.open(store.withMode(Mode.CREATE)), true);
      } catch (ConfigurationException uncreatable) {
        // Either may be the one that tells: a newer format, or a parent that is not writable.
        String reading = String.valueOf(unreadable.getMessage());
        throw reading.equals(uncreatable.getMessage())
            ? uncreatable
            : new ConfigurationException(
                reading + ". Nor can it be created: " + uncreatable.getMessage(), uncreatable);
      }
    }
  }
}
