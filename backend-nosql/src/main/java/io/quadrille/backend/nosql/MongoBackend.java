package io.quadrille.backend.nosql;

import io.quadrille.StoreConfig;
import io.quadrille.backend.nosql.internal.mongo.MongoDriver;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import io.quadrille.backend.nosql.internal.store.Settings;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Option;
import io.quadrille.spi.QuadStore;
import java.util.List;

/** Stores in MongoDB, at {@code mongodb://HOST:PORT/DATABASE}. */
public final class MongoBackend implements Backend {
  static final List<Option<?>> OPTIONS = List.of(Settings.LEASE, Settings.TERM_CACHE);

  /** Those of a connection string. Concerns and the read preference are the store's to set. */
  private static final List<String> DRIVER_OPTIONS =
      List.of(
          "appName",
          "authMechanism",
          "authMechanismProperties",
          "authSource",
          "compressors",
          "connectTimeoutMS",
          "directConnection",
          "loadBalanced",
          "maxIdleTimeMS",
          "maxPoolSize",
          "minPoolSize",
          "replicaSet",
          "retryReads",
          "retryWrites",
          "serverSelectionTimeoutMS",
          "socketTimeoutMS",
          "srvServiceName",
          "ssl",
          "tls",
          "tlsAllowInvalidHostnames",
          "w");

  public MongoBackend() {}

  @Override
  public List<String> schemes() {
    return List.of("mongodb", "mongodb+srv");
  }

  @Override
  public QuadStore open(StoreConfig config) {
    Settings.requireDriver(
        config.scheme(),
        "com.mongodb.client.MongoClient",
        "org.mongodb:mongodb-driver-sync:5.15.0");
    Settings settings = Settings.in(config);
    return NoSqlStore.open(MongoDriver.connect(config, DRIVER_OPTIONS), settings, config.mode());
  }

  @Override
  public List<Option<?>> options() {
    return OPTIONS;
  }

  @Override
  public List<String> driverOptions(String scheme) {
    return DRIVER_OPTIONS;
  }

  @Override
  public String description() {
    return "Collections in MongoDB, shared between processes";
  }
}
