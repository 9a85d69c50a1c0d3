package io.quadrille.app.internal.store;

import io.quadrille.StoreConfig;
import io.quadrille.app.internal.config.Setting;
import io.quadrille.app.internal.console.Console;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Option;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns the {@code store.options} of a configuration file into those of our backends. */
final class BackendOptions {
  private static final String POOL = "the pool looks after its idle and old connections";

  /** Cayley's options that have no counterpart, and why. */
  private static final Map<String, String> IDLE =
      Map.of(
          "nosync", "every commit is synced",
          "upfront", "a store grows as it needs to",
          "no_bloom", "the backend chooses its filters",
          "write_buffer_mb", "it is in Cayley; see the option writeMemory",
          "cache_size_mb", "it is in Cayley; see the option cacheSize",
          "maxidleconnections", POOL,
          "connmaxlifetime", POOL,
          "db_fill_factor", "the tables take the database's fill factor",
          "local_optimize", "the planner decides; see the option pushdown");

  private BackendOptions() {}

  /** An option that the store's URL has already stays as it is. */
  static StoreConfig apply(Map<String, Setting> settings, StoreConfig store, Console console) {
    Optional<Backend> backend =
        Backend.installed().stream()
            .filter(candidate -> candidate.schemes().contains(store.scheme()))
            .findFirst();
    if (backend.isEmpty()) {
      return store;
    }
    Map<String, Option<?>> known = optionsOf(backend.get(), store.scheme());
    StoreConfig result = store;
    for (Map.Entry<String, Setting> entry : settings.entrySet()) {
      String name = entry.getKey();
      Setting setting = entry.getValue();
      boolean poolSize = name.equals("maxopenconnections");
      Option<?> option = known.get(poolSize ? "connections" : name);
      if (name.equals("database_name") && store.scheme().startsWith(CayleyDatabases.MONGODB)) {
        result = CayleyDatabases.inMongoDatabase(result, setting.text());
      } else if (option == null) {
        console.notice(
            setting.ignored(IDLE.getOrDefault(name, store.scheme() + " has no such option")));
      } else if (poolSize && setting.text().matches("-\\d+|0|1")) {
        console.notice(setting.ignored("the pool has a limit, and needs two connections or more"));
      } else if (result.options().containsKey(option.name())) {
        console.notice(setting.ignored(option.name() + " is set already"));
      } else {
        result = result.withOption(option.name(), checked(setting, option));
      }
    }
    return result;
  }

  /** The options of a backend and of its driver, by their names in lower case. */
  private static Map<String, Option<?>> optionsOf(Backend backend, String scheme) {
    Map<String, Option<?>> options = new HashMap<>();
    Stream.concat(
            backend.driverOptions(scheme).stream()
                .map(name -> new Option<>(name, "", "", Function.<String>identity())),
            backend.options().stream())
        .forEach(option -> options.put(option.name().toLowerCase(Locale.ROOT), option));
    return options;
  }

  private static String checked(Setting setting, Option<?> option) {
    try {
      Object unused = option.parser().apply(setting.text());
      return setting.text();
    } catch (IllegalArgumentException e) {
      throw setting.mistake(String.valueOf(e.getMessage()));
    }
  }
}
