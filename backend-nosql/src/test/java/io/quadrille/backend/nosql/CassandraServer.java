package io.quadrille.backend.nosql;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.CqlSessionBuilder;
import com.datastax.oss.driver.api.core.config.DefaultDriverOption;
import com.datastax.oss.driver.api.core.config.DriverConfigLoader;
import io.quadrille.StoreConfig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The one node that most tests share. Creating tables is slow, so keyspaces are emptied and lent
 * again; to a store, that looks like a creation that was cut short.
 */
final class CassandraServer {
  /** A fiftieth of the usual limit, so that a read of unboundedly many is noticed. */
  static final int MOST_TOMBSTONES = 2000;

  /** The compiler's flags are those that the parent POM gives to the tests' own JVMs. */
  private static final String[] OPTIONS = {
    "-Dcassandra.unsafesystem=true",
    "-XX:MaxInlineLevel=4",
    "-XX:InlineSmallCode=600",
    "-XX:FreqInlineSize=80",
    "-XX:-DoEscapeAnalysis"
  };

  private static final Map<String, Path> LENT = new LinkedHashMap<>();
  private static CassandraCluster node;
  private static CqlSession session;

  private CassandraServer() {}

  static synchronized CassandraCluster node() {
    if (node == null) {
      node =
          new CassandraCluster(1, OPTIONS)
              .configured("tombstone_failure_threshold: " + MOST_TOMBSTONES)
              .start();
    }
    return node;
  }

  static synchronized CqlSession session() {
    if (session == null) {
      session = sessionOn(node()).build();
    }
    return session;
  }

  static CqlSessionBuilder sessionOn(CassandraCluster cluster) {
    return CqlSession.builder()
        .addContactPoint(cluster.address(0))
        .withLocalDatacenter("datacenter1")
        .withConfigLoader(
            DriverConfigLoader.programmaticBuilder()
                .withDuration(DefaultDriverOption.REQUEST_TIMEOUT, Duration.ofMinutes(1))
                .withDuration(
                    DefaultDriverOption.CONTROL_CONNECTION_AGREEMENT_TIMEOUT, Duration.ofMinutes(2))
                .withDuration(DefaultDriverOption.METADATA_SCHEMA_WINDOW, Duration.ofMillis(10))
                .withInt(DefaultDriverOption.NETTY_IO_SHUTDOWN_QUIET_PERIOD, 0)
                .withInt(DefaultDriverOption.NETTY_ADMIN_SHUTDOWN_QUIET_PERIOD, 0)
                .withBoolean(DefaultDriverOption.NETTY_DAEMON, true)
                .build());
  }

  /** The name of a keyspace without a store, which is lent again once the directory is gone. */
  static synchronized String newKeyspace(Path directory) {
    String keyspace =
        LENT.keySet().stream()
            .filter(name -> Files.notExists(LENT.get(name)))
            .findFirst()
            .orElse("store" + LENT.size());
    if (LENT.put(keyspace, Server.newChild(directory)) == null) {
      // No test kills this node, and without a commit log a table is emptied without a flush.
      session()
          .execute(
              "CREATE KEYSPACE %s WITH durable_writes = false AND replication = {'class': 'SimpleStrategy', 'replication_factor': 1}"
                  .formatted(keyspace));
    }
    tables(keyspace).stream()
        .map(table -> session().executeAsync("TRUNCATE " + keyspace + "." + table))
        .toList()
        .forEach(emptied -> emptied.toCompletableFuture().join());
    return keyspace;
  }

  static List<String> tables(String keyspace) {
    return session()
        .execute("SELECT table_name FROM system_schema.tables WHERE keyspace_name = ?", keyspace)
        .map(row -> row.getString(0))
        .all();
  }

  static StoreConfig config(String keyspace) {
    return StoreConfig.parse(node().url(keyspace));
  }
}
