package io.quadrille.backend.nosql;

import com.mongodb.client.MongoClient;
import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import io.quadrille.backend.nosql.internal.mongo.MongoDriver;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import io.quadrille.backend.nosql.internal.store.Settings;
import java.util.Map;

/** Opens a store on an application's own {@link MongoClient}. */
@SuppressWarnings("exports") // Whoever has a client to pass reads the driver's module already.
public final class MongoGraphs {
  private MongoGraphs() {}

  /** As {@link #on(MongoClient, String, Map)}, with the default options. */
  public static Graph on(MongoClient client, String database) {
    return on(client, database, Map.of());
  }

  /**
   * Opens the store in a database of its own, and creates it if it is missing. The graph never
   * closes the client, and uses majority concerns and the primary whatever the client's settings.
   *
   * @throws ConfigurationException if an option is wrong, or the database holds something else
   */
  public static Graph on(MongoClient client, String database, Map<String, String> options) {
    StoreConfig config = Settings.configOf("mongodb", database, options, MongoBackend.OPTIONS);
    Settings settings = Settings.in(config);
    return Graph.of(NoSqlStore.open(MongoDriver.on(client, database), settings, config.mode()));
  }
}
