package io.quadrille.conformance.internal.stores;

import static java.util.Objects.requireNonNull;

import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Stores in a scratch directory of the kit's own, inside the URL's directory or beside its file, so
 * that they are on the disk in question. Nothing outside that directory is deleted.
 */
final class DiskSite implements Site {
  private final Names names;
  private final StoreConfig url;
  private final Path name;
  private final Path scratch;

  DiskSite(Names names, StoreConfig url, Path path) {
    this.names = names;
    this.url = url;
    boolean isDirectory = Files.isDirectory(path);
    // A file keeps its name, whose extension may mean something to the backend.
    this.name = isDirectory ? Path.of("store") : path.getFileName();
    this.scratch =
        newDirectory(isDirectory ? path : requireNonNull(path.getParent()), "conformance-");
  }

  @Override
  public StoreConfig missing(Path unused) {
    return Names.relocated(url, newDirectory(scratch, "test-").resolve(name).toString());
  }

  @Override
  public void release(StoreConfig store) {
    delete(requireNonNull(Path.of(store.location()).getParent()));
  }

  @Override
  public List<String> notes() {
    String way =
        "Stores: a new one for each test, in a temporary directory in " + scratch.getParent();
    return names.vary() ? List.of(way, "Left for you to drop: " + names.describe()) : List.of(way);
  }

  @Override
  public void close() {
    delete(scratch);
  }

  private static Path newDirectory(Path parent, String prefix) {
    try {
      return Files.createTempDirectory(parent, prefix);
    } catch (IOException e) {
      throw new StorageException("Cannot make a directory for the kit in " + parent + ": " + e, e);
    }
  }

  private static void delete(Path directory) {
    try (Stream<Path> paths = Files.walk(directory)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException | UncheckedIOException e) {
      // Litter says nothing about the contract, and must not cost the report.
      if (Files.exists(directory)) {
        System.getLogger(DiskSite.class.getName())
            .log(System.Logger.Level.WARNING, "Cannot delete {0}: {1}", directory, e);
      }
    }
  }
}
