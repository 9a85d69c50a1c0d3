package io.quadrille.app.internal.store;

import io.quadrille.StoreConfig;
import java.net.URL;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Cayley's names for databases, and the addresses that its drivers take. */
public final class CayleyDatabases {
  private static final String SQLITE = "jdbc:sqlite";
  private static final String POSTGRESQL = "jdbc:postgresql";
  static final String MONGODB = "mongodb";
  private static final Map<String, String> SCHEMES =
      Map.of(
          "sqlite",
          SQLITE,
          "postgres",
          POSTGRESQL,
          "cockroach",
          POSTGRESQL,
          "mysql",
          "jdbc:mysql",
          "mongo",
          MONGODB);

  private static final Pattern URL = Pattern.compile("(?is)[a-z:]+:(//.*)");

  /** Go's {@code user:password@tcp(host:port)/database?options}, which escapes nothing. */
  private static final Pattern GO_MYSQL =
      Pattern.compile("(?s)(?:([^:]*)(?::(.*))?@)?(?:tcp\\(([^)]*)\\))?(/[^/]*)");

  /** One pair of libpq's {@code host=db user=ann password='a b'}. */
  private static final Pattern KEYWORD =
      Pattern.compile("(?s)\\s*(\\w+)\\s*=\\s*(?:'((?:[^'\\\\]|\\\\.)*+)'|([^'\\s]\\S*))\\s*");

  private CayleyDatabases() {}

  static boolean has(String name) {
    return SCHEMES.containsKey(name);
  }

  /**
   * The store that a name and an address stand for.
   *
   * @throws IllegalArgumentException if the address is of no known form
   */
  public static StoreConfig config(String name, String address) {
    String scheme = SCHEMES.getOrDefault(name, name);
    if (scheme.equals(SQLITE)) {
      return StoreConfig.of(scheme, address);
    }
    if (scheme.equals(MONGODB)) {
      // Cayley takes a bare HOST:PORT, and then uses the database "cayley".
      String url = address.contains("://") ? address : MONGODB + "://" + address;
      return StoreConfig.parse(url.replaceFirst("^([^/]*//[^/?]*)/?(?=\\?|$)", "$1/cayley"));
    }
    Matcher url = URL.matcher(address);
    if (url.matches()) {
      return StoreConfig.parse(scheme + ":" + url.group(1));
    }
    if (scheme.equals(POSTGRESQL) && KEYWORD.matcher(address).replaceAll("").isEmpty()) {
      return fromKeywords(address);
    }
    Matcher go = GO_MYSQL.matcher(address);
    if (scheme.equals(POSTGRESQL) || !go.matches()) {
      // The address is not quoted, since it may hold a password.
      throw new IllegalArgumentException(
          "For %s, --dbpath must read %s://USER:PASSWORD@HOST:PORT/DATABASE".formatted(name, name));
    }
    String host = go.group(3) == null ? "localhost" : go.group(3);
    StoreConfig config = StoreConfig.parse(scheme + "://" + host + go.group(4));
    config = go.group(1) == null ? config : config.withOption("user", go.group(1));
    return go.group(2) == null ? config : config.withOption("password", go.group(2));
  }

  /** The store in another database of the same MongoDB, if its address named none but Cayley's. */
  static StoreConfig inMongoDatabase(StoreConfig store, String database) {
    String location =
        store
            .location()
            .replaceFirst("^(//[^/]*)(/|/cayley)?$", "$1/" + Matcher.quoteReplacement(database));
    return withOptions(StoreConfig.of(store.scheme(), location), store.options());
  }

  private static StoreConfig fromKeywords(String address) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Matcher pair = KEYWORD.matcher(address); pair.find(); ) {
      String value = pair.group(2) == null ? pair.group(3) : pair.group(2);
      values.put(pair.group(1), value.replaceAll("\\\\(.)", "$1"));
    }
    String host = values.getOrDefault("host", "localhost");
    if (host.startsWith("/")) {
      throw new IllegalArgumentException(
          "The PostgreSQL driver cannot use a socket file; give host a name such as localhost");
    }
    String location =
        "//%s:%s/%s"
            .formatted(
                host.contains(":") ? "[" + host + "]" : host,
                values.getOrDefault("port", "5432"),
                values.getOrDefault("dbname", values.getOrDefault("user", "")));
    values.keySet().removeAll(Set.of("host", "port", "dbname"));
    return withOptions(StoreConfig.of(POSTGRESQL, location), values);
  }

  private static StoreConfig withOptions(StoreConfig store, Map<String, String> options) {
    StoreConfig result = store;
    for (Map.Entry<String, String> option : options.entrySet()) {
      result = result.withOption(option.getKey(), option.getValue());
    }
    return result;
  }
}
