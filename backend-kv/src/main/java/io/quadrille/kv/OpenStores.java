package io.quadrille.kv;

import io.quadrille.AbortedException;
import io.quadrille.ConfigurationException;
import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.directory.Driver;
import io.quadrille.kv.internal.directory.StoreDirectory;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.store.Database;
import io.quadrille.kv.internal.store.KvStore;
import io.quadrille.kv.internal.store.Meta;
import io.quadrille.kv.internal.store.Salvager;
import io.quadrille.kv.internal.store.Settings;
import io.quadrille.spi.QuadStore;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** The stores that this process has open. An engine allows it one opening of each directory. */
final class OpenStores {
  private static final Map<Path, Shared> OPEN = new HashMap<>();

  private OpenStores() {}

  /**
   * Opens a store. If it is open already, the driver and settings of that opening stay in force.
   */
  static synchronized QuadStore open(StoreConfig config, Driver driver, Settings settings) {
    return inDirectory(
        config,
        driver,
        path -> {
          Shared shared = OPEN.get(path);
          if (shared == null) {
            shared = start(path, config.mode(), driver, settings);
            OPEN.put(path, shared);
          } else {
            shared.directory.requireExistingSuits(driver.kind(), config.mode());
          }
          shared.handles++;
          return new KvStore(shared.database, config.mode(), () -> release(path));
        });
  }

  /** Reads what is left of a store that is not open, without changing it. */
  static OptionalLong salvage(
      StoreConfig config,
      Driver driver,
      Settings settings,
      Consumer<Quad> found,
      Consumer<String> problems) {
    return inDirectory(
        config,
        driver,
        path -> {
          try (StoreDirectory directory = new StoreDirectory(path, driver)) {
            lockUnchecked(directory);
            return driver.withTemporaryUpdate(
                kept -> {
                  try (Salvager salvager = new Salvager(kept, settings)) {
                    boolean exact = driver.readRemains(directory, salvager::add, problems);
                    if (!exact) {
                      problems.accept(
                          "Old pages cannot be told from current ones, so quads that were removed may be among those recovered");
                    }
                    OptionalLong total = salvager.finish(path, found, problems);
                    return exact ? total : OptionalLong.empty();
                  }
                });
          }
        });
  }

  private static synchronized void lockUnchecked(StoreDirectory directory) throws IOException {
    if (OPEN.containsKey(directory.path())) {
      throw new ConfigurationException(
          "Close the store in " + directory.path() + " before salvaging it");
    }
    directory.lockUnchecked();
  }

  private static <T> T inDirectory(StoreConfig config, Driver driver, DirectoryWork<T> work) {
    AbortedException.throwIfInterrupted();
    try {
      return work.run(StoreDirectory.resolve(config));
    } catch (InvalidPathException e) {
      throw new ConfigurationException(config + " does not name a directory: " + e.getReason(), e);
    } catch (IOException e) {
      throw new StorageException("Cannot open " + config + ": " + e, e);
    } catch (LinkageError e) {
      throw new ConfigurationException(
          "Cannot load %s's native library. It is built for %s, and unpacked into java.io.tmpdir: %s"
              .formatted(
                  driver.kind().title(),
                  driver.kind().platforms(),
                  e.getCause() == null ? e : e.getCause()),
          e);
    }
  }

  private static Shared start(Path path, StoreConfig.Mode mode, Driver driver, Settings settings)
      throws IOException {
    StoreDirectory directory = new StoreDirectory(path, driver);
    try {
      Engine engine =
          directory.open(mode, Meta::initialize, meta -> Meta.requireFormat(meta, path));
      return new Shared(directory, new Database(engine, directory.scratch(), settings));
    } catch (IOException | RuntimeException | Error failure) {
      directory.close();
      throw failure;
    }
  }

  private static synchronized void release(Path path) {
    Shared shared = OPEN.get(path);
    if (shared != null && --shared.handles == 0) {
      OPEN.remove(path);
      try (shared.directory) {
        shared.database.close();
      }
    }
  }

  private interface DirectoryWork<T> {
    T run(Path directory) throws IOException;
  }

  private static final class Shared {
    final StoreDirectory directory;
    final Database database;
    int handles;

    Shared(StoreDirectory directory, Database database) {
      this.directory = directory;
      this.database = database;
    }
  }
}
