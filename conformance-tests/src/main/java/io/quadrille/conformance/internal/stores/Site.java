package io.quadrille.conformance.internal.stores;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.conformance.internal.data.Graphs;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The stores that one URL stands for. The SPI cannot drop a store, so the way depends on the URL.
 */
public interface Site extends Stores, AutoCloseable {
  /**
   * Looks at the store, creates it if it is missing, and chooses how to get others.
   *
   * @throws ConfigurationException if it holds data, or if tests would share it and it is not new
   */
  static Site of(StoreConfig url) {
    if (url.mode() == StoreConfig.Mode.READ_ONLY) {
      throw new ConfigurationException("The conformance kit writes, but " + url + " is read-only");
    }
    Names names = new Names(url);
    StoreConfig first = names.next();
    Admission.Admitted admitted = Admission.admit(first);
    Optional<Path> path = pathOf(first);
    if (path.isPresent()) {
      return new DiskSite(names, first, path.get());
    }
    if (forgets(first)) {
      return new Transient(first);
    }
    // It may only look empty: an application may be about to write, or in its first load.
    if (!admitted.isNew()) {
      throw new ConfigurationException(
          url
              + " exists, and the conformance kit would delete what others write to it. Name a store that is missing, or write "
              + Names.PLACEHOLDER
              + " in the URL for a name that the kit may choose");
    }
    return new ServerSite(names, first);
  }

  /** For the report: how the tests got their stores, and what is left of them. */
  List<String> notes();

  @Override
  default void close() {}

  /** The file or directory that the store, which exists by now, turns out to be. */
  private static Optional<Path> pathOf(StoreConfig store) {
    String location = store.location();
    try {
      return location.isEmpty() || location.startsWith("//")
          ? Optional.empty()
          : Optional.of(Path.of(location).toAbsolutePath()).filter(Files::exists);
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  /** Not being durable does not settle this: a cache server outlives its clients. */
  private static boolean forgets(StoreConfig store) {
    Quad probe = Graphs.numbered(0);
    try (Graph graph = Graph.open(store)) {
      if (graph.capabilities().isDurable()) {
        return false;
      }
      graph.add(probe);
    }
    try (Graph graph = Graph.open(store)) {
      return graph.remove(probe).version() == 0;
    }
  }

  /** A URL that gives a new store each time it is opened. */
  record Transient(StoreConfig url) implements Site {
    @Override
    public StoreConfig missing(Path directory) {
      return url;
    }

    @Override
    public List<String> notes() {
      return List.of("Stores: a new one for each test");
    }
  }
}
