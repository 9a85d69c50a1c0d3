package io.quadrille.kv.internal.lmdb;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.datafile.DataFile;
import io.quadrille.kv.internal.datafile.Header;
import io.quadrille.kv.internal.datafile.Trees;
import io.quadrille.kv.internal.engine.Engine;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Update;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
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
  private static final String DATA = Environment.DATA;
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
    lockIfUsedBefore();
    boolean exists = inspect(mode, accept);
    requirePermission(mode);
    if (!writable) {
      return new LmdbEngine(this, new Environment(path, maxBytes).openUntouched(), maxBytes);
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
    return new LmdbEngine(this, new Environment(path, maxBytes).openForWriting(), maxBytes);
  }

  /** Locks the directory and opens its data file, whatever state that is in. */
  public DataFile openUnchecked() throws IOException {
    lockIfUsedBefore();
    hasDataFile(StoreConfig.Mode.READ_ONLY);
    return new DataFile(path.resolve(DATA));
  }

  @Override
  public void close() {
    if (lock != null) {
      lock.close();
    }
  }

  Path path() {
    return path;
  }

  /** An empty directory in which to build a data file that is to replace the store's. */
  Path prepareReplacement() throws IOException {
    if (Files.isSymbolicLink(path.resolve(DATA))) {
      throw new ConfigurationException(
          "Cannot replace " + path.resolve(DATA) + ", which is a link; link the directory instead");
    }
    clearScratch();
    Files.createDirectories(scratch());
    // Before the file has data, so that those who may not read the store cannot read its copy.
    copyAccess(path.resolve(DATA), Files.createFile(scratch().resolve(DATA)));
    return scratch();
  }

  /** Makes the data file in the scratch directory the store's, in one step. */
  void installReplacement() throws IOException {
    Files.move(scratch().resolve(DATA), path.resolve(DATA), StandardCopyOption.ATOMIC_MOVE);
  }

  void sync() throws IOException {
    sync(path);
  }

  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null) {
      PosixFileAttributes wanted = Files.readAttributes(from, PosixFileAttributes.class);
      PosixFileAttributes given = view.readAttributes();
      if (!given.owner().equals(wanted.owner()) || !given.group().equals(wanted.group())) {
        view.setGroup(wanted.group());
        view.setOwner(wanted.owner());
      }
      view.setPermissions(wanted.permissions());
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
    if (!hasDataFile(mode)) {
      return false;
    }
    try (DataFile file = new DataFile(path.resolve(DATA))) {
      Header header = file.latest();
      accept.accept(new Trees(file, header));
      file.requireOpenable(header);
    }
    requireExistingSuits(mode);
    return true;
  }

  private boolean hasDataFile(StoreConfig.Mode mode) throws IOException {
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
    return true;
  }

  private void create(long maxBytes, Consumer<Update> initialize) throws IOException {
    Files.createDirectory(scratch());
    try (Environment environment = new Environment(path, maxBytes).createPrivate(scratch());
        Update update = environment.update()) {
      initialize.accept(update);
      update.commit();
    }
    installReplacement();
    clearScratch();
    sync(path);
    Path parent = path.getParent();
    if (parent != null && Files.isReadable(parent)) {
      sync(parent);
    }
  }

  /** Removes the temporary files that a crash left, as far as the system lets it. */
  void clearScratch() {
    File[] files = scratch().toFile().listFiles();
    if (files != null && !Files.isSymbolicLink(scratch())) {
      Stream.of(files).forEach(File::delete);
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
