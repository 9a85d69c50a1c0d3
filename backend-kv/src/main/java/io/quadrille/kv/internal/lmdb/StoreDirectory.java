package io.quadrille.kv.internal.lmdb;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A store's directory, locked for this process.
 *
 * <p>A store exists exactly when {@code data.mdb} does. A new one is built aside and renamed into
 * place, so a crash leaves a whole store or none. No file is made in a directory until it is known
 * to be empty or ours.
 */
public final class StoreDirectory implements AutoCloseable {
  private static final String DATA = "data.mdb";
  private static final String LOCK = "quadrille.lock";
  private static final String SCRATCH = "quadrille.tmp";

  /** What an unfinished creation leaves, and what operating systems put in empty directories. */
  private static final Set<String> HARMLESS = Set.of(LOCK, SCRATCH, "lost+found", ".DS_Store");

  /** The files of Cayley's bolt, leveldb and badger backends. */
  private static final Pattern CAYLEY =
      Pattern.compile("indexes\\.bolt|MANIFEST-\\d+|KEYREGISTRY|\\d+\\.(ldb|vlog)");

  private final Path path;
  private final boolean writable;
  private @Nullable ProcessLock lock;

  public StoreDirectory(Path path) {
    this.path = path;
    this.writable = isWritable(path);
  }

  /** The real path of a location. The directory is made if the mode may create a store. */
  public static Path resolve(StoreConfig config) throws IOException {
    if (config.location().isBlank()) {
      throw new ConfigurationException("The URL needs a directory, as in lmdb:./graph");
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

  /** Where a write keeps its temporary files. */
  public Path scratch() {
    return path.resolve(SCRATCH);
  }

  /** Throws unless the store, which exists, can be opened in this mode. */
  public void requireExistingSuits(StoreConfig.Mode mode) {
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

  private static boolean isWritable(Path path) {
    return Files.isWritable(path)
        && (!Files.exists(path.resolve(DATA)) || Files.isWritable(path.resolve(DATA)));
  }

  /**
   * Locks the directory and opens its store. The caller closes this directory, also on a failure.
   *
   * @param initialize fills a new store
   * @param accept throws if an existing store, of which it sees the meta space, cannot be used
   */
  public Engine open(
      StoreConfig.Mode mode, long maxBytes, Consumer<Update> initialize, Consumer<Seeker> accept)
      throws IOException {
    // With the lock file there, another process may be writing. Without, the files may not be ours.
    if (Files.exists(path.resolve(LOCK))) {
      lock = ProcessLock.acquire(path.resolve(LOCK));
    }
    boolean exists = inspect(mode, accept);
    requirePermission(mode);
    if (!writable) {
      return Environment.openUntouched(path, Space.ALL);
    }
    if (lock == null) {
      lock = ProcessLock.acquire(path.resolve(LOCK));
      exists = inspect(mode, accept);
    }
    if (mode != StoreConfig.Mode.READ_ONLY) {
      clearScratch();
    }
    if (!exists) {
      create(maxBytes, initialize);
    }
    return Environment.openForWriting(path, maxBytes);
  }

  @Override
  public void close() {
    if (lock != null) {
      lock.close();
    }
  }

  /** Whether there is a store. Throws if what there is does not suit the mode. */
  private boolean inspect(StoreConfig.Mode mode, Consumer<Seeker> accept) throws IOException {
    List<String> names =
        list(path).stream()
            .map(file -> String.valueOf(file.getFileName()))
            .filter(name -> !HARMLESS.contains(name))
            .toList();
    if (names.isEmpty()) {
      if (mode == StoreConfig.Mode.READ_ONLY) {
        throw missing(path);
      }
      return false;
    }
    if (!names.contains(DATA)) {
      throw foreign(path, names, "it holds other files, such as " + names.get(0));
    }
    DataFile.requireWhole(path.resolve(DATA));
    try (Engine engine = Environment.openUntouched(path, List.of(Space.META))) {
      accept.accept(engine.view().seeker());
    }
    requireExistingSuits(mode);
    return true;
  }

  private void create(long maxBytes, Consumer<Update> initialize) throws IOException {
    Files.createDirectory(scratch());
    try (Engine engine = Environment.create(scratch(), maxBytes);
        Update update = engine.update()) {
      initialize.accept(update);
      update.commit();
    }
    Files.move(scratch().resolve(DATA), path.resolve(DATA), StandardCopyOption.ATOMIC_MOVE);
    clearScratch();
    sync(path);
    Path parent = path.getParent();
    if (parent != null && Files.isReadable(parent)) {
      sync(parent);
    }
  }

  /** Removes the temporary files that a crash left, as far as the system lets it. */
  private void clearScratch() throws IOException {
    if (Files.isDirectory(scratch(), LinkOption.NOFOLLOW_LINKS)) {
      list(scratch()).forEach(file -> file.toFile().delete());
      scratch().toFile().delete();
    }
  }

  /** Makes a directory's entries durable. Windows has no way to, and journals them anyway. */
  private static void sync(Path directory) throws IOException {
    if (directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel channel = FileChannel.open(directory, StandardOpenOption.READ)) {
        channel.force(true);
      }
    }
  }

  private static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.sorted().toList();
    }
  }

  private static ConfigurationException missing(Path path) {
    return new ConfigurationException("There is no store in " + path);
  }

  private static ConfigurationException foreign(Path path, List<String> names, String reason) {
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
