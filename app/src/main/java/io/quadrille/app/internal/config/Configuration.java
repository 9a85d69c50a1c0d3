package io.quadrille.app.internal.config;

import static java.util.Objects.requireNonNull;

import io.quadrille.app.internal.console.Console;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a configuration file says, under today's keys. As in Cayley, their case does not matter. */
public final class Configuration {
  private static final List<String> OPTION_SECTIONS = List.of("store.options.", "db_options.");
  private static final Set<String> SECTIONS =
      Set.of("store", "store.options", "db_options", "load", "query");

  private final Map<ConfigKey, Setting> settings = new EnumMap<>(ConfigKey.class);
  private final Map<String, Setting> storeOptions = new LinkedHashMap<>();
  private final Console console;

  private Configuration(List<Setting> written, Console console) {
    this.console = console;
    Map<String, Setting> rest = byKey(written);
    for (ConfigKey key : ConfigKey.values()) {
      for (String spelling : key.spellings()) {
        Setting setting = rest.remove(spelling);
        if (setting != null && !setting.text().isEmpty()) {
          key.check(setting);
          keepFirst(settings, key, setting);
        }
      }
    }
    for (String section : OPTION_SECTIONS) {
      for (String key : List.copyOf(rest.keySet())) {
        if (key.startsWith(section)) {
          keepFirst(
              storeOptions, key.substring(section.length()), requireNonNull(rest.remove(key)));
        }
      }
    }
    rest.forEach(this::passOver);
  }

  /** Reads the named file, or else the one that is found. To find none is fine. */
  public static Configuration read(@Nullable Path named, Console console) {
    Optional<Path> file = Optional.ofNullable(named);
    if (file.isEmpty()) {
      file = ConfigFiles.find(console.environment());
      // It may choose the store, and the arguments give no sign of it.
      file.ifPresent(found -> console.notice("Using the configuration in " + found));
    }
    return new Configuration(file.isEmpty() ? List.of() : ConfigFiles.read(file.get()), console);
  }

  public Optional<Setting> get(ConfigKey key) {
    return Optional.ofNullable(settings.get(key));
  }

  /** What stands under {@code store.options}, by its name there in lower case. */
  public Map<String, Setting> storeOptions() {
    return Collections.unmodifiableMap(storeOptions);
  }

  private static Map<String, Setting> byKey(List<Setting> written) {
    Map<String, Setting> byKey = new LinkedHashMap<>();
    for (Setting setting : written) {
      Setting earlier = byKey.put(setting.key().strip().toLowerCase(Locale.ROOT), setting);
      if (earlier != null) {
        throw setting.mistake("already set in line " + earlier.line());
      }
    }
    return byKey;
  }

  private <K> void keepFirst(Map<K, Setting> kept, K key, Setting setting) {
    Setting first = kept.putIfAbsent(key, setting);
    if (first != null) {
      console.notice(setting.ignored(first.key() + " is set in line " + first.line()));
    }
  }

  private void passOver(String key, Setting setting) {
    if (SECTIONS.contains(key)) {
      throw setting.mistake("expected keys and values under it");
    }
    console.notice(
        setting.ignored(
            key.equals("load.batch") ? IdleFlags.NO_BATCHES : "there is no such setting"));
  }
}
