package io.quadrille.backend.sql;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import io.quadrille.backend.sql.internal.connection.Connections;
import io.quadrille.backend.sql.internal.dialect.Product;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Option;
import io.quadrille.spi.QuadStore;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.sql.DataSource;

/**
 * Stores in SQLite, PostgreSQL and MySQL, at their JDBC URLs. The application supplies the driver.
 *
 * <pre>{@code
 * Graph byUrl = Graph.open("jdbc:postgresql://db/app?user=ann&password=secret&prefix=graph_");
 * Graph shared = SqlBackend.graphOn(dataSource, Map.of("prefix", "graph_"));
 * }</pre>
 */
public final class SqlBackend implements Backend {
  public SqlBackend() {}

  /** As {@link #graphOn(DataSource, Map)}, with the default options. */
  public static Graph graphOn(DataSource source) {
    return graphOn(source, Map.of());
  }

  /**
   * Opens the store in an application's database, and creates it if it is missing. The graph keeps
   * one connection until it is closed, borrows others for snapshots, and never closes the source.
   * Its commits are its own, so the source must not hand out connections that are in a transaction.
   *
   * @param options the backend's options. {@code connections} should not be more than the source
   *     can give at once
   * @throws ConfigurationException if an option is wrong, or the database is not one of the three
   */
  public static Graph graphOn(DataSource source, Map<String, String> options) {
    StoreConfig config = StoreConfig.of("jdbc", "data-source");
    for (Map.Entry<String, String> option : options.entrySet()) {
      config = config.withOption(option.getKey(), option.getValue());
    }
    Set<String> unknown = Settings.others(config).keySet();
    if (!unknown.isEmpty()) {
      throw new ConfigurationException(
          "Unknown option \"%s\" for a data source; valid options: %s"
              .formatted(
                  unknown.iterator().next(),
                  Settings.OPTIONS.stream()
                      .map(Option::name)
                      .sorted()
                      .collect(Collectors.joining(", "))));
    }
    Settings settings = Settings.in(config);
    return Graph.of(
        SqlStore.open(Connections.from(source, settings.tables()), settings, config.mode()));
  }

  @Override
  public List<String> schemes() {
    return Product.schemes();
  }

  @Override
  public QuadStore open(StoreConfig config) {
    Settings settings = Settings.in(config);
    Connections connections =
        Connections.to(config, Settings.others(config), settings.tables(), settings.readers());
    return SqlStore.open(connections, settings, config.mode());
  }

  @Override
  public List<Option<?>> options() {
    return Settings.OPTIONS;
  }

  @Override
  public List<String> driverOptions(String scheme) {
    return Product.ofScheme(scheme).driverOptions();
  }

  @Override
  public String description() {
    return "Tables in SQLite, PostgreSQL or MySQL, shared between processes";
  }
}
