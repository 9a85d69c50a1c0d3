package io.quadrille.backend.sql;

import io.quadrille.StoreConfig;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.Option;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The backend's own options, read and checked.
 *
 * @param readers the connections for snapshots, which are all but the writer's
 */
record Settings(Tables tables, int readers, Duration patience, boolean pushdown, long cacheBytes) {
  private static final Pattern VALID_PREFIX = Pattern.compile("([a-z][a-z0-9_]{0,47})?");

  private static final Option<String> PREFIX =
      new Option<>("prefix", "", "What the names of the tables start with", Settings::prefix);
  private static final Option<Integer> CONNECTIONS =
      number("connections", 10, 2, "The most connections, of which the writer keeps one");
  private static final Option<Integer> WAIT =
      number("connection-wait", 30, 0, "The seconds that a snapshot waits for a free connection");
  private static final Option<Boolean> PUSHDOWN =
      Option.flag("pushdown", "true", "Whether the database runs whole joins");
  private static final Option<Integer> CACHE =
      number("term-cache", 32, 0, "The MiB of heap for terms that were read");

  static final List<Option<?>> OPTIONS = List.of(PREFIX, CONNECTIONS, WAIT, PUSHDOWN, CACHE);

  static Settings in(StoreConfig config) {
    return new Settings(
        new Tables(PREFIX.valueIn(config)),
        CONNECTIONS.valueIn(config) - 1,
        Duration.ofSeconds(WAIT.valueIn(config)),
        PUSHDOWN.valueIn(config),
        (long) CACHE.valueIn(config) << 20);
  }

  /** The options that are not ours. */
  static Map<String, String> others(StoreConfig config) {
    Map<String, String> others = new LinkedHashMap<>(config.options());
    OPTIONS.forEach(option -> others.remove(option.name()));
    return others;
  }

  // Lower case only, since databases differ on whether the case of a table's name matters.
  private static String prefix(String text) {
    if (!VALID_PREFIX.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "expected up to 48 lower-case letters, digits and underscores, starting with a letter");
    }
    return text;
  }

  private static Option<Integer> number(String name, int usual, int least, String description) {
    return Option.number(name, usual, least, 999_999, description);
  }
}
