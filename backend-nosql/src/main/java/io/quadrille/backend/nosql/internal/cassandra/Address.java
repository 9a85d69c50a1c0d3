package io.quadrille.backend.nosql.internal.cassandra;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.spi.Option;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a URL of the form {@code cassandra://USER:PASSWORD@HOST:PORT,HOST:PORT/KEYSPACE} says. */
record Address(List<InetSocketAddress> hosts, String keyspace, String user, String password) {
  private static final int USUAL_PORT = 9042;
  private static final int LAST_PORT = 65_535;
  private static final Pattern LOCATION =
      Pattern.compile("(?s)//(?:([^:]*)(?::(.*))?@)?([^/@]+)/([^/@]+)");
  private static final Pattern HOST =
      Pattern.compile("(?:\\[([^\\]]+)]|([^:\\[\\]]+))(?::([0-9]{1,5}))?");

  static Address of(StoreConfig config) {
    Matcher location = LOCATION.matcher(config.location());
    if (!location.matches()) {
      throw malformed(config);
    }
    List<InetSocketAddress> hosts = new ArrayList<>();
    for (String text : location.group(3).split(",", -1)) {
      Matcher host = HOST.matcher(text);
      int port =
          !host.matches()
              ? 0
              : host.group(3) == null ? USUAL_PORT : Integer.parseInt(host.group(3));
      if (port == 0 || port > LAST_PORT) {
        throw malformed(config);
      }
      hosts.add(
          InetSocketAddress.createUnresolved(host.group(host.group(1) == null ? 2 : 1), port));
    }
    return new Address(
        hosts,
        location.group(4),
        credential(location.group(1), CassandraOptions.USER, config),
        credential(location.group(2), CassandraOptions.PASSWORD, config));
  }

  @Override
  public String toString() {
    return hosts.stream()
        .map(host -> host.getHostString() + ":" + host.getPort())
        .collect(Collectors.joining(",", "cassandra://", "/" + keyspace));
  }

  private static String credential(
      @Nullable String escaped, Option<String> option, StoreConfig config) {
    try {
      return escaped == null
          ? option.valueIn(config)
          : URLDecoder.decode(escaped.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      // The cause is dropped because it quotes the text.
      throw new ConfigurationException(
          "The " + option.name() + " has a % that starts no escape; write it as %25");
    }
  }

  private static ConfigurationException malformed(StoreConfig config) {
    return new ConfigurationException(config + " must read cassandra://HOST:PORT/KEYSPACE");
  }
}
