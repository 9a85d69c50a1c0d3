package io.quadrille.app.internal.store;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import io.quadrille.StoreConfig.Mode;
import io.quadrille.app.internal.config.ConfigKey;
import io.quadrille.app.internal.config.DurationConverter;
import io.quadrille.app.internal.config.Setting;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.files.Input;
import io.quadrille.app.internal.files.LoadOptions;
import io.quadrille.language.QueryOptions;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code query}, {@code repl} and {@code http} share: a store, filled first, to query. */
public final class GraphOptions {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);

  private final Console console;

  @Mixin final StoreOptions store;
  @Mixin final LoadOptions loading = new LoadOptions();

  @Option(names = "--init", description = "Create the store if it is missing.")
  boolean init;

  @Option(
      names = {"-t", "--timeout"},
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The time allowed for a query, such as 500ms or 2m; 0 for any. Default: 30s")
  @Nullable Duration timeout;

  @Option(names = "--read_only", description = "Refuse changes, but for those of --load.")
  @Nullable Boolean readOnly;

  @Option(
      names = "--allow-remote",
      description = "Let queries reach other hosts, as SPARQL's SERVICE and LOAD do.")
  boolean allowRemote;

  @Option(names = "--dup", description = "With =false, adding a quad that is there is an error.")
  @Nullable Boolean ignoreDuplicates;

  @Option(names = "--missing", description = "Removing a quad that is not there is no error.")
  @Nullable Boolean ignoreMissing;

  @Option(
      names = "--metrics",
      paramLabel = "HOST:PORT",
      description = "Where http serves metrics for Prometheus. Default: nowhere")
  @Nullable String metricsAddress;

  public GraphOptions(Console console) {
    this.console = console;
    this.store = new StoreOptions(console);
  }

  /**
   * Opens the store, which is created if it is missing, and loads the files. With {@link #readOnly}
   * it does as {@link #openForReading}.
   */
  public Graph openForWriting() {
    return open(readOnly() ? Mode.READ_ONLY : Mode.READ_WRITE);
  }

  /**
   * Opens a store that must exist. If there is something to load or to create, or the store is in
   * memory, the graph can be written all the same.
   */
  public Graph openForReading() {
    return open(Mode.READ_ONLY);
  }

  public StoreConfig config() {
    return store.resolved();
  }

  /** The time allowed for one query. Zero or less is no limit. */
  public Duration timeout() {
    return choose(timeout, ConfigKey.TIMEOUT, Setting::duration).orElse(DEFAULT_TIMEOUT);
  }

  public boolean readOnly() {
    return choose(readOnly, ConfigKey.READ_ONLY, Setting::flag).orElse(false);
  }

  /** For a change that a user asks for. A graph may be writable in spite of {@link #readOnly}. */
  public void requireWritable() {
    if (readOnly()) {
      throw new ConfigurationException("The store is read-only");
    }
  }

  /** After an update, which would otherwise seem to have changed the files that were loaded. */
  public void warnIfFilesAreCopied() {
    if (store.inMemory() && (store.fileToLoad().isPresent() || !loading.files().isEmpty())) {
      console.notice(
          "The store is in memory: nothing is kept, and no file is changed. Name another with --db.");
    }
  }

  /** It has no key in the configuration, as that may be any file that happens to lie around. */
  public boolean allowsRemote() {
    return allowRemote;
  }

  /** What a text may do, and for how long. */
  public QueryOptions queryOptions() {
    QueryOptions timed = QueryOptions.DEFAULT.withTimeout(timeout());
    QueryOptions options = allowRemote ? timed.withRemoteAccess() : timed;
    return readOnly() ? options : options.withChanges();
  }

  public boolean ignoreDuplicates() {
    return choose(ignoreDuplicates, ConfigKey.IGNORE_DUPLICATES, Setting::flag).orElse(true);
  }

  public boolean ignoreMissing() {
    return choose(ignoreMissing, ConfigKey.IGNORE_MISSING, Setting::flag).orElse(false);
  }

  /** The text of {@code --metrics}, unchecked. */
  public Optional<String> metricsAddress() {
    return Optional.ofNullable(metricsAddress).filter(address -> !address.isEmpty());
  }

  public boolean loadsStandardInput() {
    return loading.files().contains(Input.STANDARD)
        || store.fileToLoad().equals(Optional.of(Input.STANDARD));
  }

  private <T> Optional<T> choose(@Nullable T flag, ConfigKey key, Function<Setting, T> value) {
    return Optional.ofNullable(flag).or(() -> store.configuration().get(key).map(value));
  }

  private Graph open(Mode mode) {
    List<String> address = store.fileToLoad().stream().toList();
    if (address.isEmpty() && loading.files().isEmpty()) {
      Graph graph = store.open(config(), init ? Mode.READ_WRITE : mode);
      store.warnIfInMemory();
      return graph;
    }
    if (!address.isEmpty() && !loading.files().isEmpty()) {
      throw store.mistakeInAddress(
          "For a store in memory --dbpath names the file to load, so it cannot go with --load");
    }
    try (Input input = loading.open(address, console)) {
      Graph graph = store.open(config(), Mode.READ_WRITE);
      try {
        String summary = input.loadInto(graph);
        if (!store.inMemory()) {
          console.notice(summary);
        }
        return graph;
      } catch (RuntimeException | Error failure) {
        try (graph) {
          throw failure;
        }
      }
    }
  }
}
