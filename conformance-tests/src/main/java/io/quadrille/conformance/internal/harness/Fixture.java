package io.quadrille.conformance.internal.harness;

import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import io.quadrille.spi.Backend;
import io.quadrille.spi.QuadStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The store of one test. It is opened when it is first asked for, and again after a close. */
public final class Fixture {
  private record Open(QuadStore store, Graph graph) {}

  private final Function<Path, StoreConfig> storeIn;
  private final Path directory;
  private @Nullable StoreConfig config;
  private @Nullable Open open;

  public Fixture(Function<Path, StoreConfig> storeIn, Path directory) {
    this.storeIn = storeIn;
    this.directory = directory;
  }

  public synchronized StoreConfig config() {
    if (config == null) {
      config = storeIn.apply(newDirectory());
    }
    return config;
  }

  public QuadStore store() {
    return open().store();
  }

  /** A graph on {@link #store}. */
  public Graph graph() {
    return open().graph();
  }

  /** An empty directory that is deleted after the test. */
  public Path newDirectory() {
    try {
      return Files.createTempDirectory(directory, "kit");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public synchronized void close() {
    Open closing = open;
    open = null;
    if (closing != null) {
      closing.graph().close();
    }
  }

  /** Leaves this store behind for one that does not exist yet. */
  public synchronized void startAfresh() {
    close();
    config = null;
  }

  private synchronized Open open() {
    if (open == null) {
      QuadStore store = backend(config().scheme()).open(config());
      open = new Open(store, Graph.of(store));
    }
    return open;
  }

  private static Backend backend(String scheme) {
    return Backend.installed().stream()
        .filter(backend -> backend.schemes().contains(scheme))
        .findFirst()
        .orElseThrow(
            () ->
                new AssertionError(
                    "No Backend is installed as a service for the scheme " + scheme));
  }
}
