package io.quadrille.backend.nosql.internal.cassandra;

import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.CqlSessionBuilder;
import com.datastax.oss.driver.api.core.DriverException;
import com.datastax.oss.driver.api.core.auth.AuthenticationException;
import com.datastax.oss.driver.api.core.config.DefaultDriverOption;
import com.datastax.oss.driver.api.core.config.DriverConfigLoader;
import com.datastax.oss.driver.api.core.config.ProgrammaticDriverConfigLoaderBuilder;
import io.quadrille.ConfigurationException;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;

/** A store's tables in one keyspace. */
public final class CassandraDriver {
  private static final Pattern KEYSPACE = Pattern.compile("\\w{1,48}");
  private static final Duration LONGEST_RECONNECT = Duration.ofSeconds(5);

  /** A node that misses a new table asks for it only after a minute. */
  private static final Duration SCHEMA_AGREEMENT = Duration.ofMinutes(2);

  private CassandraDriver() {}

  /** A driver with a session of its own. */
  public static RecordDriver connect(StoreConfig config) {
    Address address = Address.of(config);
    checkKeyspace(address.keyspace());
    CqlSession session = session(address, config);
    return driver(session, address.keyspace(), address.toString(), config, session::close);
  }

  /** A driver on a session that is not its to close. */
  public static RecordDriver on(CqlSession session, String keyspace, StoreConfig config) {
    checkKeyspace(keyspace);
    return driver(session, keyspace, "the Cassandra keyspace " + keyspace, config, () -> {});
  }

  private static RecordDriver driver(
      CqlSession session, String keyspace, String name, StoreConfig config, Runnable release) {
    Calls calls = new Calls(session, keyspace, name, timeout(config));
    return new RecordDriver(
        name,
        new CassandraMeta(calls, new Schema(calls, CassandraOptions.REPLICATION.valueIn(config))),
        new CassandraLog(calls),
        new CassandraQuads(calls),
        new CassandraNodes(calls),
        new CassandraHistory(calls),
        release);
  }

  private static CqlSession session(Address address, StoreConfig config) {
    CqlSessionBuilder builder = CqlSession.builder().withConfigLoader(settings(address, config));
    List<InetSocketAddress> hosts =
        address.hosts().stream()
            .map(host -> new InetSocketAddress(host.getHostString(), host.getPort()))
            .filter(host -> !host.isUnresolved())
            .toList();
    if (hosts.isEmpty()) {
      throw new StorageException("Cannot connect to " + address + ": no such host");
    }
    if (!address.user().isEmpty()) {
      builder.withAuthCredentials(address.user(), address.password());
    }
    String datacenter = CassandraOptions.DATACENTER.valueIn(config);
    if (!datacenter.isEmpty()) {
      builder.withLocalDatacenter(datacenter);
    }
    try {
      return builder.addContactPoints(hosts).build();
    } catch (DriverException | IllegalStateException e) {
      if (Calls.rootOf(e) instanceof AuthenticationException) {
        throw new ConfigurationException(address + " refused the user name or password", e);
      }
      throw new StorageException(
          "Cannot connect to " + address + ": " + Calls.rootOf(e).getMessage(), e);
    }
  }

  private static DriverConfigLoader settings(Address address, StoreConfig config) {
    ProgrammaticDriverConfigLoaderBuilder settings =
        DriverConfigLoader.programmaticBuilder()
            .withString(
                DefaultDriverOption.LOAD_BALANCING_POLICY_CLASS, "DcInferringLoadBalancingPolicy")
            .withDuration(DefaultDriverOption.REQUEST_TIMEOUT, timeout(config))
            .withDuration(DefaultDriverOption.CONNECTION_INIT_QUERY_TIMEOUT, timeout(config))
            .withDuration(
                DefaultDriverOption.CONTROL_CONNECTION_AGREEMENT_TIMEOUT, SCHEMA_AGREEMENT)
            .withDuration(DefaultDriverOption.RECONNECTION_MAX_DELAY, LONGEST_RECONNECT)
            .withStringList(
                DefaultDriverOption.METADATA_SCHEMA_REFRESHED_KEYSPACES,
                List.of(address.keyspace()))
            // These would add a second to each CREATE, and two to closing.
            .withDuration(DefaultDriverOption.METADATA_SCHEMA_WINDOW, Duration.ofMillis(10))
            .withInt(DefaultDriverOption.NETTY_IO_SHUTDOWN_QUIET_PERIOD, 0)
            .withInt(DefaultDriverOption.NETTY_ADMIN_SHUTDOWN_QUIET_PERIOD, 0)
            .withBoolean(DefaultDriverOption.NETTY_DAEMON, true)
            // Timestamps are entries, so the driver need not load native code for a finer clock.
            .withBoolean(DefaultDriverOption.TIMESTAMP_GENERATOR_FORCE_JAVA_CLOCK, true);
    if (CassandraOptions.TLS.valueIn(config)) {
      settings.withString(DefaultDriverOption.SSL_ENGINE_FACTORY_CLASS, "DefaultSslEngineFactory");
    }
    return settings.build();
  }

  private static Duration timeout(StoreConfig config) {
    return Duration.ofSeconds(CassandraOptions.TIMEOUT.valueIn(config));
  }

  private static void checkKeyspace(String keyspace) {
    if (!KEYSPACE.matcher(keyspace).matches()) {
      throw new ConfigurationException(
          "\"" + keyspace + "\" cannot name a keyspace: expected up to 48 letters, digits and _");
    }
  }
}
