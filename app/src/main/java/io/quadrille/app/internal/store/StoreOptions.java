package io.quadrille.app.internal.store;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import io.quadrille.StoreConfig.Mode;
import io.quadrille.app.internal.config.ConfigKey;
import io.quadrille.app.internal.config.Configuration;
import io.quadrille.app.internal.config.Setting;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which store a command works on. Each wins over the configuration file. */
public final class StoreOptions {
  private static final System.Logger LOG = System.getLogger(StoreOptions.class.getName());

  private final Console console;
  private final StoreNames names;
  private @Nullable Configuration configuration;
  private @Nullable StoreConfig config;

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description = "A YAML or JSON file of settings. Default: quadrille.yml or cayley.yml, if any")
  @Nullable Path file;

  @Option(
      names = {"-d", "--db"},
      paramLabel = "URL",
      description =
          "The store: a URL such as lmdb:DIR, or a directory. With --dbpath, a backend's name."
              + " Default: memory:")
  @Nullable String db;

  @Option(
      names = {"-a", "--dbpath"},
      paramLabel = "PATH",
      description = "Where the backend that --db names keeps the store.")
  @Nullable String path;

  public StoreOptions(Console console) {
    this.console = console;
    this.names = new StoreNames(console.environment());
  }

  public StoreConfig config() {
    if (fileToLoad().isPresent()) {
      throw mistakeInAddress(
          "A store in memory has no --dbpath. Name a backend with --db or store.backend; only"
              + " query, repl and http take the path for a file to load");
    }
    return resolved();
  }

  public boolean inMemory() {
    return resolved().scheme().equals(StoreNames.MEMORY);
  }

  /** Opens the store for reading. It must exist, unless it is in memory. */
  public Graph openForReading() {
    return open(config(), Mode.READ_ONLY);
  }

  /** Opens the store for writing, and creates it if it is missing. */
  public Graph openForWriting() {
    return open(config(), Mode.READ_WRITE);
  }

  /** Opens the store for writing. It must exist, unless it is in memory. */
  public Graph openExisting() {
    openForReading().close();
    return openForWriting();
  }

  /** Creates a store that lasts, and fails if there is one. */
  public Graph create() {
    if (inMemory()) {
      throw new ConfigurationException(
          "A store in memory ends with the command. Name one that lasts, as in --db DIR");
    }
    if (console.environment().variable("CAYLEY_KV_INDEXES").isPresent()) {
      console.notice("CAYLEY_KV_INDEXES is ignored, as every store has all its indexes.");
    }
    return open(config(), Mode.CREATE);
  }

  public void warnIfInMemory() {
    if (inMemory()) {
      console.notice(
          "The store is in memory: it starts empty, and nothing is kept. Name another with --db.");
    }
  }

  Configuration configuration() {
    if (configuration == null) {
      configuration = Configuration.read(file, console);
    }
    return configuration;
  }

  /** As {@link #config}, for a command that takes care of {@link #fileToLoad}. */
  StoreConfig resolved() {
    if (config == null) {
      config = resolve();
    }
    return config;
  }

  /** To Cayley, the address of a store in memory is a file to fill it with. */
  Optional<String> fileToLoad() {
    return inMemory() ? address().map(names::expandHome) : Optional.empty();
  }

  Graph open(StoreConfig store, Mode mode) {
    LOG.log(System.Logger.Level.DEBUG, "Opening {0}", store);
    return Graph.open(inMemory() ? store : store.withMode(mode));
  }

  RuntimeException mistakeInAddress(String problem) {
    Optional<Setting> address = path == null ? configured(ConfigKey.ADDRESS) : Optional.empty();
    return address.isPresent() ? address.get().mistake(problem) : new UsageException(problem);
  }

  private StoreConfig resolve() {
    Configuration settings = configuration();
    String backend = backend();
    StoreConfig store;
    try {
      store = names.resolve(backend, address().orElse(null));
    } catch (UsageException e) {
      throw mistakeInAddress(String.valueOf(e.getMessage()));
    }
    return settings.storeOptions().isEmpty() || flagIsWholeStore()
        ? store
        : BackendOptions.apply(settings.storeOptions(), store, console);
  }

  private String backend() {
    if (db != null) {
      if (db.isBlank()) {
        throw new UsageException("--db is empty");
      }
      return db;
    }
    Setting setting = configured(ConfigKey.BACKEND).orElse(null);
    if (setting == null) {
      return StoreNames.MEMORY;
    }
    String backend = setting.text().strip();
    if (!StoreNames.isUrl(backend)) {
      // Unlike --db it cannot be a directory, or a slip of the pen would make a new store.
      if (!StoreNames.namesBackend(backend)) {
        throw setting.mistake(
            "expected a URL or a backend's name, such as memstore, bolt, sqlite or postgres");
      }
      if (address().isEmpty() && !StoreNames.namesMemory(backend)) {
        throw setting.mistake(backend + " needs store.address or --dbpath");
      }
    }
    return backend;
  }

  private Optional<String> address() {
    return Optional.ofNullable(path)
        .or(() -> configured(ConfigKey.ADDRESS).map(Setting::text))
        .filter(address -> !address.isBlank());
  }

  private Optional<Setting> configured(ConfigKey key) {
    return configuration().get(key).filter(setting -> !flagIsWholeStore());
  }

  /** A URL or a directory is another store than the file's, whose address and options stay out. */
  private boolean flagIsWholeStore() {
    return db != null && (StoreNames.isUrl(db) || !StoreNames.namesBackend(db));
  }
}
