package io.quadrille.conformance.internal.harness;

import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import io.quadrille.conformance.internal.stores.Stores;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The store of one test. It is opened when it is first asked for, and again after a close. */
public final class Fixture {
  /** What is being tested. */
  public record Subject(String scheme, Capabilities capabilities) {}

  private record Open(QuadStore store, Graph graph) {}

  private final Stores stores;
  private final Path directory;
  private final List<StoreConfig> borrowed = new ArrayList<>();
  private final List<Child> children = new ArrayList<>();
  private @Nullable StoreConfig config;
  private @Nullable Open open;
  private volatile @Nullable Subject subject;
  private boolean ended;

  public Fixture(Stores stores, Path directory) {
    this.stores = stores;
    this.directory = directory;
  }

  public synchronized StoreConfig config() {
    if (config == null) {
      config = borrow(stores::empty);
    }
    return config;
  }

  /** Another store, which does not exist yet. Most tests do with one that is merely empty. */
  public synchronized StoreConfig missingStore() {
    return borrow(stores::missing);
  }

  /** Known once the store has been opened. */
  public Optional<Subject> subject() {
    return Optional.ofNullable(subject);
  }

  public QuadStore store() {
    return open().store();
  }

  /** A graph on {@link #store}. */
  public Graph graph() {
    return open().graph();
  }

  public long version() {
    try (Snapshot latest = store().snapshot()) {
      return latest.version();
    }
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

  /** Leaves this store behind for an empty one. */
  public synchronized void startAfresh() {
    try {
      close();
    } finally {
      config = null;
      borrowed.forEach(stores::release);
      borrowed.clear();
    }
  }

  /** Leaves this store behind for one that does not exist yet. */
  public synchronized void startWithAMissingStore() {
    startAfresh();
    config = missingStore();
  }

  /** Gives up the stores for good. A test that has timed out may still be running. */
  public synchronized void end() {
    ended = true;
    children.forEach(Child::close);
    startAfresh();
  }

  /** Ends the process with the test, which may have timed out while it waited for a report. */
  synchronized void adopt(Child child) {
    children.add(child);
  }

  private StoreConfig borrow(Function<Path, StoreConfig> lender) {
    if (ended) {
      throw new IllegalStateException("The test has ended");
    }
    StoreConfig store = lender.apply(newDirectory());
    borrowed.add(store);
    return store;
  }

  private synchronized Open open() {
    if (open == null) {
      QuadStore store = backend(config().scheme()).open(config());
      open = new Open(store, Graph.of(store));
      subject = new Subject(config().scheme(), store.capabilities());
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
