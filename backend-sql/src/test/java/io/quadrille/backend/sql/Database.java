package io.quadrille.backend.sql;

import com.zaxxer.hikari.util.DriverDataSource;
import io.quadrille.StoreConfig;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.sql.DataSource;

/**
 * The databases under test. A server is started when it is first needed, unless a system property
 * such as {@code quadrille.postgresql} gives the URL of another.
 */
enum Database {
  SQLITE,
  POSTGRESQL,
  MYSQL;

  private static final Map<Database, StoreConfig> SERVERS = new HashMap<>();
  private static final List<StoreConfig> STORES = new CopyOnWriteArrayList<>();
  private static final String RUN = Long.toString(System.currentTimeMillis(), 36);

  /** A store that does not exist yet. */
  StoreConfig newStore(Path directory) {
    synchronized (STORES) {
      StoreConfig database =
          this == SQLITE
              ? StoreConfig.of("jdbc:sqlite", directory.resolve("store.db").toString())
              : SERVERS.computeIfAbsent(this, Database::sharedServer);
      StoreConfig store = database.withOption("prefix", "t" + RUN + "_" + STORES.size() + "_");
      STORES.add(store);
      return store;
    }
  }

  /**
   * As {@link #newStore}, for much traffic. MySQL's driver uses TLS unless it is told not to, and
   * the MariaDB of these tests then spends most of its time on ciphers.
   */
  StoreConfig newBusyStore(Path directory) {
    StoreConfig store = newStore(directory);
    return this == MYSQL && ownUrl().isEmpty() ? store.withOption("sslMode", "DISABLED") : store;
  }

  /** The kit holds snapshots of 20 versions at once, and each needs a connection. */
  StoreConfig newStoreForTheKit(Path directory) {
    return newBusyStore(directory)
        .withOption("connections", "40")
        .withOption("pushdown", System.getProperty("quadrille.pushdown", "true"));
  }

  /** A server for one test alone, already started. */
  Server startServer() {
    try {
      Server server = this == POSTGRESQL ? new PostgresServer() : new MariaDbServer();
      server.start();
      return server;
    } catch (Exception e) {
      throw new IllegalStateException("The server for " + this + " did not start", e);
    }
  }

  /** Plain connections to a store's database, as an application would have them. */
  static DataSource dataSource(StoreConfig store) {
    Properties properties = new Properties();
    properties.putAll(Settings.others(store));
    return new DriverDataSource(
        store.scheme() + ":" + store.location(), null, properties, null, null);
  }

  /** Runs a statement in which # stands for the store's prefix, and returns any rows. */
  static List<List<Object>> run(StoreConfig store, String sql) {
    try (Connection connection = dataSource(store).getConnection();
        Statement statement = connection.createStatement()) {
      List<List<Object>> rows = new ArrayList<>();
      if (statement.execute(sql.replace("#", prefix(store)))) {
        ResultSet result = statement.getResultSet();
        while (result.next()) {
          List<Object> row = new ArrayList<>();
          for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
            Object value = result.getObject(i);
            row.add(value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value);
          }
          rows.add(row);
        }
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(sql + ": " + e.getMessage(), e);
    }
  }

  static String prefix(StoreConfig store) {
    return store.options().getOrDefault("prefix", "");
  }

  static void drop(StoreConfig store) {
    Stream.of("meta", "nodes", "quads")
        .forEach(name -> run(store, "drop table if exists #" + name));
  }

  private String ownUrl() {
    return System.getProperty("quadrille." + name().toLowerCase(Locale.ROOT), "");
  }

  private StoreConfig sharedServer() {
    String url = ownUrl();
    if (url.isEmpty()) {
      Server server = startServer();
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      return server.config();
    }
    StoreConfig own = StoreConfig.parse(url);
    Runnable dropTables =
        () ->
            STORES.stream()
                .filter(store -> store.scheme().equals(own.scheme()))
                .forEach(Database::drop);
    Runtime.getRuntime().addShutdownHook(new Thread(dropTables));
    return own;
  }
}
