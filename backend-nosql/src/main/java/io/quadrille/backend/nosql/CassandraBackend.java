package io.quadrille.backend.nosql;

import io.quadrille.StoreConfig;
import io.quadrille.backend.nosql.internal.cassandra.CassandraDriver;
import io.quadrille.backend.nosql.internal.cassandra.CassandraOptions;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import io.quadrille.backend.nosql.internal.store.Settings;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Option;
import io.quadrille.spi.QuadStore;
import java.util.List;
import java.util.stream.Stream;

/** Stores in Cassandra, at {@code cassandra://HOST:PORT/KEYSPACE}. */
public final class CassandraBackend implements Backend {
  /** The options that remain when the application has made the connection. */
  static final List<Option<?>> STORE_OPTIONS =
      List.of(
          Settings.LEASE,
          Settings.TERM_CACHE,
          Settings.BUCKET_SIZE,
          CassandraOptions.REPLICATION,
          CassandraOptions.TIMEOUT);

  public CassandraBackend() {}

  @Override
  public List<String> schemes() {
    return List.of("cassandra");
  }

  @Override
  public QuadStore open(StoreConfig config) {
    Settings.requireDriver(
        config.scheme(),
        "com.datastax.oss.driver.api.core.CqlSession",
        "org.apache.cassandra:java-driver-core:4.19.4");
    Settings settings = Settings.in(config);
    return NoSqlStore.open(CassandraDriver.connect(config), settings, config.mode());
  }

  @Override
  public List<Option<?>> options() {
    return Stream.concat(STORE_OPTIONS.stream(), CassandraOptions.CONNECTING.stream()).toList();
  }

  @Override
  public String description() {
    return "Tables in a Cassandra cluster, shared between processes";
  }
}
