package io.quadrille.app.internal.store;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import io.quadrille.StoreConfig.Mode;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.spi.Backend;
import java.io.File;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which store a command works on. */
public final class StoreOptions {
  public static final String MEMORY = "memory";
  private static final String ON_DISK = "lmdb";

  /** One letter before the colon is a Windows drive. */
  private static final Pattern URL = Pattern.compile("(?is)[a-z][a-z0-9+.-]+:.*");

  /** A shell expands no tilde after {@code lmdb:} or {@code --db=}. */
  private static final Pattern HOME = Pattern.compile("(?i)^([a-z:]+:)?~(?=/)");

  private static final Map<String, String> CAYLEY_NAMES =
      Map.of(
          "memstore",
          MEMORY,
          "btree",
          MEMORY,
          "bolt",
          ON_DISK,
          "leveldb",
          ON_DISK,
          "badger",
          ON_DISK,
          "pebble",
          ON_DISK);

  private static final Set<String> OTHER_CAYLEY_NAMES = Set.of("elastic", "couch", "pouch");

  private final Console console;

  @Option(
      names = {"-d", "--db"},
      paramLabel = "URL",
      description =
          "The store: a URL such as lmdb:DIR, or a directory. With --dbpath, a backend's name."
              + " Default: memory:")
  String db = MEMORY + ":";

  @Option(
      names = {"-a", "--dbpath"},
      paramLabel = "PATH",
      description = "Where the backend that --db names keeps the store.")
  @Nullable String path;

  public StoreOptions(Console console) {
    this.console = console;
  }

  public StoreConfig config() {
    if (db.isBlank() || (path != null && path.isBlank())) {
      throw new UsageException((db.isBlank() ? "--db" : "--dbpath") + " is empty");
    }
    if (URL.matcher(db).matches()) {
      if (path != null) {
        throw new UsageException(
            "--dbpath goes with a backend's name, as in --db lmdb --dbpath DIR");
      }
      return StoreConfig.parse(expandHome(db));
    }
    String name = db.toLowerCase(Locale.ROOT);
    String scheme = CAYLEY_NAMES.getOrDefault(name, name);
    if (scheme.equals(MEMORY)) {
      if (path != null) {
        throw new UsageException(
            "A store in memory has no --dbpath; to query a file, use query --load FILE");
      }
      return StoreConfig.of(MEMORY, "");
    }
    if (path == null) {
      return directory(scheme);
    }
    return CAYLEY_NAMES.containsKey(name) ? inDirectory(expandHome(path)) : located(scheme, path);
  }

  /** The store that an option other than {@code --db} names. */
  public static StoreConfig urlOrDirectory(String text) {
    return URL.matcher(text).matches()
        ? StoreConfig.parse(expandHome(text))
        : inDirectory(expandHome(text));
  }

  /** Whether the text is a backend's name, and so is unlikely to be meant as a directory. */
  public static boolean namesBackend(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    return installedSchemes().contains(name)
        || CAYLEY_NAMES.containsKey(name)
        || CayleyDatabases.has(name)
        || OTHER_CAYLEY_NAMES.contains(name);
  }

  public boolean inMemory() {
    return config().scheme().equals(MEMORY);
  }

  /** Opens the store for reading. It must exist, unless it is in memory. */
  public Graph openForReading() {
    return Graph.open(inMemory() ? config() : config().withMode(Mode.READ_ONLY));
  }

  public void warnIfInMemory() {
    if (inMemory()) {
      console.notice(
          "The store is in memory: it starts empty, and nothing is kept. Name another with --db.");
    }
  }

  private StoreConfig directory(String scheme) {
    if (namesBackend(scheme)) {
      throw new UsageException(
          "--db %s names a backend, and needs --dbpath. For a directory of that name, write ./%s"
              .formatted(db, db));
    }
    return inDirectory(expandHome(db));
  }

  /** The store that a directory holds, or else a new one on the default engine. */
  private static StoreConfig inDirectory(String directory) {
    boolean onRocksDb = new File(directory, "data.rocksdb").isDirectory();
    return StoreConfig.of(onRocksDb ? "rocksdb" : ON_DISK, directory);
  }

  private StoreConfig located(String scheme, String location) {
    if (CayleyDatabases.has(scheme)) {
      try {
        return CayleyDatabases.config(scheme, expandHome(location));
      } catch (IllegalArgumentException e) {
        throw new UsageException(String.valueOf(e.getMessage()));
      }
    }
    if (OTHER_CAYLEY_NAMES.contains(scheme) && !installedSchemes().contains(scheme)) {
      throw new ConfigurationException(
          "No backend stands in for Cayley's %s. Export the data with 'cayley dump', and load it into one of: %s"
              .formatted(scheme, String.join(", ", installedSchemes())));
    }
    return StoreConfig.of(scheme, expandHome(location));
  }

  private static List<String> installedSchemes() {
    return Backend.installed().stream().flatMap(backend -> backend.schemes().stream()).toList();
  }

  private static String expandHome(String text) {
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return HOME.matcher(text).replaceFirst("$1" + Matcher.quoteReplacement(home));
  }
}
