package io.quadrille.kv.internal.directory;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A store's directory, locked for this process.
 *
 * <p>A store exists exactly when its engine's data does. A new one is built aside and renamed into
 * place, so a crash leaves a whole store or none. No file is made in a directory until it is known
 * to be empty or ours.
 */
public final class StoreDirectory implements AutoCloseable {
  private static final String LOCK = "quadrille.lock";
  private static final String SCRATCH = "quadrille.tmp";

  /** What an unfinished creation leaves, and what operating systems put in empty directories. */
  private static final Set<String> HARMLESS = Set.of(LOCK, SCRATCH, "lost+found", ".DS_Store");

  /** The files of Cayley's bolt, leveldb and badger backends. */
  private static final Pattern CAYLEY =
      Pattern.compile("indexes\\.bolt|MANIFEST-\\d+|KEYREGISTRY|\\d+\\.(ldb|vlog)");

  /** RocksDB shares other names with leveldb. Ours are never at the top of the directory. */
  private static final Set<String> PLAIN_ROCKSDB = Set.of("CURRENT", "IDENTITY");

  private final Path path;
  private final Driver driver;
  private final boolean writable;
  private @Nullable ProcessLock lock;

  public StoreDirectory(Path path, Driver driver) {
    this.path = path;
    this.driver = driver;
    this.writable = Files.isWritable(path) && (!Files.exists(data()) || Files.isWritable(data()));
  }

  /** The real path of a location. The directory is made if the mode may create a store. */
  public static Path resolve(StoreConfig config) throws IOException {
    if (config.location().isBlank()) {
      throw new ConfigurationException(
          "The URL needs a directory, as in " + config.scheme() + ":./graph");
    }
    Path path = Path.of(config.location());
    if (!Files.exists(path)) {
      if (config.mode() == StoreConfig.Mode.READ_ONLY) {
        throw missing(path);
      }
      Files.createDirectories(path);
    } else if (!Files.isDirectory(path)) {
      throw foreign(path, List.of(String.valueOf(path.getFileName())), "it is not a directory");
    }
    return path.toRealPath();
  }

  public Path path() {
    return path;
  }

  /** The file or directory that holds the whole store. */
  public Path data() {
    return path.resolve(driver.kind().dataName());
  }

  public boolean isWritable() {
    return writable;
  }

  /** Where a write keeps its temporary files. */
  public Path scratch() {
    return path.resolve(SCRATCH);
  }

  /** Throws unless the store, which exists, can be opened as this kind and in this mode. */
  public void requireExistingSuits(EngineKind kind, StoreConfig.Mode mode) {
    if (kind != driver.kind()) {
      throw belongsTo(driver.kind());
    }
    if (mode == StoreConfig.Mode.CREATE) {
      throw new ConfigurationException("A store already exists in " + path);
    }
    requirePermission(mode);
  }

  private void requirePermission(StoreConfig.Mode mode) {
    if (mode != StoreConfig.Mode.READ_ONLY && !writable) {
      throw new ConfigurationException("There is no permission to write to " + path);
    }
  }

  /**
   * Locks the directory and opens its store. The caller closes this directory, also on a failure.
   *
   * @param initialize fills a new store
   * @param accept throws if an existing store, of which it sees the meta space, cannot be used
   */
  public Engine open(StoreConfig.Mode mode, Consumer<Update> initialize, Consumer<Seeker> accept)
      throws IOException {
    lockIfUsedBefore();
    boolean exists = inspect(mode, accept);
    requirePermission(mode);
    if (writable && lock == null) {
      lock = ProcessLock.acquire(path.resolve(LOCK));
      exists = inspect(mode, accept);
    }
    if (mode != StoreConfig.Mode.READ_ONLY) {
      clearScratch();
    }
    if (!exists) {
      create(initialize);
    }
    return driver.open(this, mode);
  }

  /** Locks a directory that holds a store, whatever state that is in. */
  public void lockUnchecked() throws IOException {
    lockIfUsedBefore();
    hasData(StoreConfig.Mode.READ_ONLY);
  }

  @Override
  public void close() {
    if (lock != null) {
      lock.close();
    }
  }

  /** Makes the data in the scratch directory the store's, in one step. */
  public void installReplacement() throws IOException {
    Files.move(scratch().resolve(data().getFileName()), data(), StandardCopyOption.ATOMIC_MOVE);
  }

  public void sync() throws IOException {
    Directories.sync(path);
  }

  /** Removes the temporary files that a crash left, as far as the system lets it. */
  public void clearScratch() {
    if (Files.isDirectory(scratch(), LinkOption.NOFOLLOW_LINKS)) {
      Directories.remove(scratch());
    }
  }

  /**
   * With the lock file there, another process may be writing. Without, the files may not be ours.
   */
  private void lockIfUsedBefore() throws IOException {
    if (Files.exists(path.resolve(LOCK))) {
      lock = ProcessLock.acquire(path.resolve(LOCK));
    }
  }

  /** Whether there is a store. Throws if what there is does not suit the mode. */
  private boolean inspect(StoreConfig.Mode mode, Consumer<Seeker> accept) throws IOException {
    if (!hasData(mode)) {
      return false;
    }
    driver.inspect(this, accept);
    requireExistingSuits(driver.kind(), mode);
    return true;
  }

  private boolean hasData(StoreConfig.Mode mode) throws IOException {
    List<String> names =
        Directories.names(path).stream().filter(name -> !HARMLESS.contains(name)).toList();
    if (names.isEmpty()) {
      if (mode == StoreConfig.Mode.READ_ONLY) {
        throw missing(path);
      }
      return false;
    }
    if (names.contains(driver.kind().dataName())) {
      return true;
    }
    for (EngineKind other : EngineKind.values()) {
      if (names.contains(other.dataName())) {
        throw belongsTo(other);
      }
    }
    throw foreign(path, names, "it holds other files, such as " + names.get(0));
  }

  private void create(Consumer<Update> initialize) throws IOException {
    Files.createDirectory(scratch());
    driver.create(this, initialize);
    installReplacement();
    clearScratch();
    sync();
    Path parent = path.getParent();
    if (parent != null && Files.isReadable(parent)) {
      Directories.sync(parent);
    }
  }

  private ConfigurationException belongsTo(EngineKind kind) {
    return new ConfigurationException(
        "The store in %s is on %s; open it as %s:%s"
            .formatted(path, kind.title(), kind.scheme(), path));
  }

  private static ConfigurationException missing(Path path) {
    return new ConfigurationException("There is no store in " + path);
  }

  private static ConfigurationException foreign(Path path, List<String> names, String reason) {
    if (names.containsAll(PLAIN_ROCKSDB)) {
      return new ConfigurationException(
          path + " is not a Quadrille store: it holds another program's RocksDB database");
    }
    if (names.stream().anyMatch(CAYLEY.asMatchPredicate())) {
      return new ConfigurationException(
          path
              + " is not a Quadrille store: it looks like one of Cayley's (bolt, leveldb or"
              + " badger). To move its data, run \"cayley dump\" and load that file into a new"
              + " directory");
    }
    return new ConfigurationException(path + " is not a Quadrille store: " + reason);
  }
}
