package io.quadrille.app.internal.http;

import io.quadrille.app.internal.console.UsageException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a server listens, whom it serves, and how much. */
public final class ServerOptions {
  private static final int DEFAULT_PORT = 64210;
  private static final int MOST_QUERIES = 1000;
  private static final Pattern ADDRESS =
      Pattern.compile("(?:\\[(?<ipv6>[^]]+)]|(?<name>[^:/]*))(?::(?<port>\\d{1,5}))?");
  private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,15}) ?(?:([kmg])i?)?b?");
  private static final Pattern ORIGIN = Pattern.compile("(?i)\\*|[a-z][a-z0-9+.-]*://[^/*\\s]+");
  private static final Pattern HOST_NAME = Pattern.compile("\\*|[^:/*\\s]+");

  @Option(
      names = "--host",
      paramLabel = "HOST:PORT",
      description = "Where to listen; :PORT is every interface. Default: ${DEFAULT-VALUE}")
  String host = "127.0.0.1:" + DEFAULT_PORT;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port, in place of --host's; 0 takes a free one.")
  @Nullable Integer port;

  @Option(
      names = "--allow-origin",
      paramLabel = "URL",
      split = ",",
      description = "A site whose pages may use the API, such as https://app.example.")
  List<String> origins = new ArrayList<>();

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      split = ",",
      description = "A name under which the server is reached. Not needed with a token.")
  List<String> hostNames = new ArrayList<>();

  @Option(
      names = "--max-body",
      paramLabel = "SIZE",
      description = "The largest upload, after decompression, and answer. Default: 1G")
  @Nullable String maxBody;

  @Option(
      names = "--max-queries",
      paramLabel = "N",
      description = "The most queries at once. They share half the heap. Default: ${DEFAULT-VALUE}")
  int maxQueries = ServerSettings.DEFAULT_MAX_QUERIES;

  public ServerSettings settings(Optional<String> metricsAddress) {
    if (maxQueries < 1 || maxQueries > MOST_QUERIES) {
      throw new UsageException("--max-queries must be from 1 to " + MOST_QUERIES);
    }
    List<String> sites = origins.stream().map(origin -> origin.replaceFirst("/$", "")).toList();
    ServerSettings settings =
        new ServerSettings(address("--host", host, port))
            .allowOrigins(checked(sites, ORIGIN, "--allow-origin takes SCHEME://HOST[:PORT] or *"))
            .allowHosts(
                checked(hostNames, HOST_NAME, "--allow-host takes a name without a port, or *"))
            .maxQueries(maxQueries)
            .maxBodyBytes(maxBody == null ? ServerSettings.DEFAULT_MAX_BODY_BYTES : size(maxBody));
    metricsAddress.ifPresent(text -> settings.metricsAt(address("--metrics", text, null)));
    return settings;
  }

  /** As Go reads it: an empty host is every interface. */
  private static InetSocketAddress address(String flag, String text, @Nullable Integer port) {
    Matcher parts = ADDRESS.matcher(text);
    if (text.isEmpty() || !parts.matches()) {
      throw new UsageException(
          "%s takes HOST:PORT, :PORT or [IPv6]:PORT, not \"%s\"".formatted(flag, text));
    }
    String given = parts.group("port");
    int number = port != null ? port : given == null ? DEFAULT_PORT : Integer.parseInt(given);
    if (number < 0 || number > 0xffff) {
      throw new UsageException("A port is from 0 to 65535, not " + number);
    }
    String name = Objects.requireNonNullElse(parts.group("ipv6"), parts.group("name"));
    if (name.matches("\\d+")) {
      throw new UsageException("%s takes HOST:PORT, as in 127.0.0.1:%s".formatted(flag, name));
    }
    InetSocketAddress address =
        name.isEmpty() ? new InetSocketAddress(number) : new InetSocketAddress(name, number);
    if (address.isUnresolved()) {
      throw new UsageException("%s names the unknown host %s".formatted(flag, name));
    }
    return address;
  }

  private static long size(String text) {
    Matcher parts = SIZE.matcher(text);
    if (parts.matches()) {
      String unit = parts.group(2);
      int shift = unit == null ? 0 : 10 + 10 * "kmg".indexOf(unit.toLowerCase(Locale.ROOT));
      long number = Long.parseLong(parts.group(1));
      if (number > 0 && number < Long.MAX_VALUE >> shift) {
        return number << shift;
      }
    }
    throw new UsageException(
        "--max-body takes a size such as 500K, 64M or 2G, not \"" + text + "\"");
  }

  private static List<String> checked(List<String> values, Pattern form, String rule) {
    for (String value : values) {
      if (!form.matcher(value).matches()) {
        throw new UsageException("%s, not \"%s\"".formatted(rule, value));
      }
    }
    return values;
  }
}
