package io.quadrille.app.internal.store;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.app.internal.console.Environment;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.spi.Backend;
import java.io.File;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the ways to name a store: a URL, a directory, or a backend with an address. */
public final class StoreNames {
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

  private final Path home;

  public StoreNames(Environment environment) {
    this.home = environment.home();
  }

  /** The store that {@code --db} and {@code --dbpath} name. One in memory ignores the address. */
  StoreConfig resolve(String db, @Nullable String address) {
    if (isUrl(db)) {
      StoreConfig store = StoreConfig.parse(expandHome(db));
      if (address != null && !store.scheme().equals(MEMORY)) {
        throw new UsageException(
            "--dbpath goes with a backend's name, as in --db lmdb --dbpath DIR");
      }
      return store;
    }
    if (namesMemory(db)) {
      return StoreConfig.of(MEMORY, "");
    }
    if (address == null) {
      return directory(db);
    }
    String name = db.toLowerCase(Locale.ROOT);
    return CAYLEY_NAMES.containsKey(name)
        ? inDirectory(expandHome(address))
        : located(name, address);
  }

  static boolean isUrl(String text) {
    return URL.matcher(text).matches();
  }

  static boolean namesMemory(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    return CAYLEY_NAMES.getOrDefault(name, name).equals(MEMORY);
  }

  /** The store that an option other than {@code --db} names. */
  public StoreConfig urlOrDirectory(String text) {
    return isUrl(text) ? StoreConfig.parse(expandHome(text)) : inDirectory(expandHome(text));
  }

  /** Whether the text is a backend's name, and so is unlikely to be meant as a directory. */
  public static boolean namesBackend(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    return CAYLEY_NAMES.containsKey(name)
        || CayleyDatabases.has(name)
        || OTHER_CAYLEY_NAMES.contains(name)
        || installedSchemes().contains(name);
  }

  private StoreConfig directory(String db) {
    if (namesBackend(db)) {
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

  String expandHome(String text) {
    return HOME.matcher(text).replaceFirst("$1" + Matcher.quoteReplacement(home.toString()));
  }
}
