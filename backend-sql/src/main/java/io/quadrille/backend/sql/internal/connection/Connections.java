package io.quadrille.backend.sql.internal.connection;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.quadrille.AbortedException;
import io.quadrille.ConfigurationException;
import io.quadrille.QuadrilleException;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.Failure;
import io.quadrille.backend.sql.internal.dialect.Product;
import io.quadrille.backend.sql.internal.dialect.Statements;
import io.quadrille.backend.sql.internal.table.Tables;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Where one store's connections come from. The writer's is outside our pool, so snapshots cannot
 * take it.
 */
public final class Connections implements AutoCloseable {
  private static final int CACHED_STATEMENTS = 100;
  private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(1);
  private static final String NO_ROOM =
      "the disk is full or failing, or a limit on file size is reached: ";

  private final Statements statements;
  private final String name;
  private final DataSource direct;
  private final @Nullable HikariDataSource pool;
  private final Watchdog watchdog = new Watchdog();

  /** By the driver's own connection, which outlives the pool's wrappers. */
  private final Map<Connection, StatementCache> caches = new ConcurrentHashMap<>();

  private Connections(
      Statements statements, String name, DataSource direct, @Nullable HikariDataSource pool) {
    this.statements = statements;
    this.name = name;
    this.direct = direct;
    this.pool = pool;
  }

  /** Connections of our own, with a pool of this size for snapshots. None is opened yet. */
  public static Connections to(
      StoreConfig config, Map<String, String> driverOptions, Tables tables, int poolSize) {
    Product product = Product.ofScheme(config.scheme());
    DataSource direct = new DriverSource(product, config, driverOptions);
    HikariConfig pool = new HikariConfig();
    pool.setPoolName("quadrille-sql");
    pool.setDataSource(direct);
    pool.setAutoCommit(false);
    pool.setMaximumPoolSize(poolSize);
    pool.setMinimumIdle(0);
    pool.setIdleTimeout(IDLE_TIMEOUT.toMillis());
    pool.setConnectionTimeout(Dialect.CONNECT_TIMEOUT.toMillis());
    pool.setInitializationFailTimeout(-1);
    return new Connections(
        new Statements(product.dialect(), tables),
        config.toString(),
        direct,
        new HikariDataSource(pool));
  }

  /** Connections of an application, which are given back as they were. */
  public static Connections from(DataSource source, Tables tables) {
    String url;
    try (Connection connection = source.getConnection()) {
      url = connection.getMetaData().getURL();
    } catch (SQLException e) {
      throw new StorageException("Cannot connect through the data source: " + e.getMessage(), e);
    }
    // Only the address: the driver's parameters need not follow our syntax, and may be secret.
    StoreConfig config = StoreConfig.parse(url.replaceFirst("(?s)\\?.*", ""));
    Dialect dialect = Product.ofScheme(config.scheme()).dialect();
    return new Connections(new Statements(dialect, tables), config.toString(), source, null);
  }

  public Statements statements() {
    return statements;
  }

  /** The store's URL, fit for a message. */
  public String name() {
    return name;
  }

  /** A connection that the writer keeps. */
  public Link reserve() {
    return link(direct);
  }

  /** A connection for one snapshot. */
  public Link borrow() {
    return link(pool == null ? direct : pool);
  }

  @Override
  public void close() {
    watchdog.close();
    if (pool != null) {
      pool.close();
    }
  }

  /** Whether we made the connections, and so know their settings. */
  boolean areOwn() {
    return pool != null;
  }

  Watchdog watchdog() {
    return watchdog;
  }

  StatementCache cacheOf(Connection connection) throws SQLException {
    if (!areOwn() || statements.dialect().cachesStatements()) {
      return new StatementCache(connection, 0);
    }
    Connection own = connection.unwrap(Connection.class);
    StatementCache cache = caches.get(own);
    if (cache == null) {
      for (Connection known : List.copyOf(caches.keySet())) {
        if (known.isClosed()) {
          caches.remove(known);
        }
      }
      cache = new StatementCache(own, CACHED_STATEMENTS);
      caches.put(own, cache);
    }
    return cache;
  }

  /** Closes the driver's own connection, so that the database ends whatever it was doing. */
  void destroy(Connection connection) throws SQLException {
    Connection own = connection.unwrap(Connection.class);
    if (pool != null) {
      pool.evictConnection(connection);
    }
    try (own) {
      own.abort(Runnable::run);
    }
  }

  QuadrilleException explain(String action, SQLException failure) {
    // A pool that times out gives the reason as the cause.
    SQLException reason =
        failure instanceof SQLTransientConnectionException
                && failure.getCause() instanceof SQLException cause
            ? cause
            : failure;
    Throwable root = reason;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    Failure kind = statements.dialect().classify(reason);
    String message =
        "Cannot "
            + action
            + " "
            + name
            + ": "
            + (kind == Failure.FULL || kind == Failure.FULL_IN_DOUBT ? NO_ROOM : "")
            + firstLine(reason.getMessage())
            + (root instanceof IOException ? " (" + firstLine(root.toString()) + ")" : "");
    return kind == Failure.REFUSED
        ? new ConfigurationException(message, failure)
        : new StorageException(message, failure);
  }

  private Link link(DataSource source) {
    AbortedException.throwIfInterrupted();
    try {
      Connection connection = source.getConnection();
      try {
        return new Link(this, connection);
      } catch (SQLException | RuntimeException failure) {
        try (connection) {
          throw failure;
        }
      }
    } catch (SQLException e) {
      AbortedException.throwIfInterrupted();
      throw explain("connect to", e);
    }
  }

  private static String firstLine(@Nullable String message) {
    return String.valueOf(message).lines().findFirst().orElse("");
  }
}
