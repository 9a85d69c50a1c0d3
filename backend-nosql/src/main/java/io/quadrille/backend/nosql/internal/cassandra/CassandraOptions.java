package io.quadrille.backend.nosql.internal.cassandra;

import io.quadrille.spi.Option;
import java.util.List;

/** The options of this driver. They can be listed without Cassandra's classes. */
public final class CassandraOptions {
  public static final Option<Integer> REPLICATION =
      Option.number(
          "replication", 0, 0, 99, "A new keyspace's copies in each data centre; 0 is up to three");
  public static final Option<Integer> TIMEOUT =
      Option.number("timeout", 20, 1, 3600, "The seconds to wait for the answer to a statement");

  static final Option<String> DATACENTER =
      text("datacenter", "The data centre to send statements to, if not that of the hosts");
  static final Option<String> USER = text("user", "The role to log in as");
  static final Option<String> PASSWORD = text("password", "The role's password");
  static final Option<Boolean> TLS =
      Option.flag("tls", "false", "Whether to use TLS, with the JVM's trust store");

  /** Those that only make the connection. */
  public static final List<Option<?>> CONNECTING = List.of(DATACENTER, USER, PASSWORD, TLS);

  private CassandraOptions() {}

  private static Option<String> text(String name, String description) {
    return new Option<>(name, "", description, value -> value);
  }
}
