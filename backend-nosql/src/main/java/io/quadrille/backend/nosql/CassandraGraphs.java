package io.quadrille.backend.nosql;

import com.datastax.oss.driver.api.core.CqlSession;
import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import io.quadrille.backend.nosql.internal.cassandra.CassandraDriver;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import io.quadrille.backend.nosql.internal.store.Settings;
import java.util.Map;

/** Opens a store on an application's own {@link CqlSession}. */
@SuppressWarnings("exports") // Whoever has a session to pass reads the driver's module already.
public final class CassandraGraphs {
  private CassandraGraphs() {}

  /** As {@link #on(CqlSession, String, Map)}, with the default options. */
  public static Graph on(CqlSession session, String keyspace) {
    return on(session, keyspace, Map.of());
  }

  /**
   * Opens the store in a keyspace of its own, and creates it if it is missing. The graph never
   * closes the session, and sets consistency, timeout and timestamp on each of its statements.
   *
   * @throws ConfigurationException if an option is wrong, or the keyspace holds something else
   */
  public static Graph on(CqlSession session, String keyspace, Map<String, String> options) {
    StoreConfig config =
        Settings.configOf("cassandra", keyspace, options, CassandraBackend.STORE_OPTIONS);
    Settings settings = Settings.in(config);
    return Graph.of(
        NoSqlStore.open(CassandraDriver.on(session, keyspace, config), settings, config.mode()));
  }
}
