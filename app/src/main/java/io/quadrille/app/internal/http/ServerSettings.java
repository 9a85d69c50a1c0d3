package io.quadrille.app.internal.http;

import io.quadrille.format.ReadOptions;
import io.quadrille.language.QueryOptions;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a server behaves. Set it up before {@link Server#start}, and leave it alone afterwards. */
public final class ServerSettings {
  public static final long DEFAULT_MAX_BODY_BYTES = 1L << 30;
  public static final int DEFAULT_MAX_QUERIES = 8;

  /** What a transaction and its parser may hold before they spill, with room for the rest. */
  private static final long HEAP_PER_WRITE = 64 << 20;

  private static final long MOST_UPDATE_MEBIBYTES = 64;

  final InetSocketAddress address;
  final long heapBytes = Runtime.getRuntime().maxMemory();
  @Nullable InetSocketAddress metricsAddress;
  @Nullable String token;
  Set<String> allowedOrigins = Set.of();
  Set<String> allowedHosts = Set.of();
  String backend = "";
  boolean readOnly;
  boolean allowsRemote;
  boolean ignoresDuplicates = true;
  boolean ignoresMissing;
  Duration queryTimeout = Duration.ofSeconds(30);
  long maxBodyBytes = DEFAULT_MAX_BODY_BYTES;
  int maxQueries = DEFAULT_MAX_QUERIES;
  int maxWrites = (int) Math.max(2, Math.min(32, heapBytes / HEAP_PER_WRITE));
  Duration queueTime = Duration.ofSeconds(10);
  Duration idleTime = Duration.ofSeconds(30);

  /** Port 0 takes a free one. */
  public ServerSettings(InetSocketAddress address) {
    this.address = address;
  }

  public static ServerSettings onFreeLoopbackPort() {
    return new ServerSettings(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
  }

  public ServerSettings metricsAt(InetSocketAddress listener) {
    metricsAddress = listener;
    return this;
  }

  public ServerSettings token(String bearerToken) {
    token = bearerToken;
    return this;
  }

  /** Sites whose pages may use the server, such as {@code https://app.example}; * is any. */
  public ServerSettings allowOrigins(Collection<String> origins) {
    allowedOrigins = inLowerCase(origins);
    return this;
  }

  /** Further names under which the server is reached; * is any. */
  public ServerSettings allowHosts(Collection<String> names) {
    allowedHosts = inLowerCase(names);
    return this;
  }

  /** The backend's name, for the statistics. */
  public ServerSettings backend(String name) {
    backend = name;
    return this;
  }

  public ServerSettings readOnly(boolean refusesWrites) {
    readOnly = refusesWrites;
    return this;
  }

  /** Whether queries may make the server reach other hosts. */
  public ServerSettings allowRemote(boolean allows) {
    allowsRemote = allows;
    return this;
  }

  public ServerSettings ignoreDuplicates(boolean ignores) {
    ignoresDuplicates = ignores;
    return this;
  }

  public ServerSettings ignoreMissing(boolean ignores) {
    ignoresMissing = ignores;
    return this;
  }

  /** Zero or less is none. */
  public ServerSettings queryTimeout(Duration timeout) {
    queryTimeout = timeout;
    return this;
  }

  public ServerSettings maxBodyBytes(long bytes) {
    maxBodyBytes = bytes;
    return this;
  }

  /** The most queries at once, and apart from them the most downloads. */
  public ServerSettings maxQueries(int count) {
    maxQueries = count;
    return this;
  }

  /** What an operator should know if others than this machine's users can get at the data. */
  public Optional<String> exposure() {
    String verb = readOnly ? "read" : "read and change";
    String remedy = "Set QUADRILLE_TOKEN or --token-file.";
    if (token != null) {
      return Optional.empty();
    }
    if (!address.getAddress().isLoopbackAddress()) {
      return Optional.of(
          "There is no token, so anyone who can reach this port can %s the data. %s"
              .formatted(verb, remedy));
    }
    if (allowedOrigins.contains(Access.ANY) || allowedHosts.contains(Access.ANY)) {
      return Optional.of(
          "There is no token, so any site that you visit can %s the data. %s"
              .formatted(verb, remedy));
    }
    return Optional.empty();
  }

  /** Those that have a turn, and those that wait for one or are being received or sent. */
  int maxRequests() {
    return 2 * maxQueries + maxWrites + 3 * Lane.MAX_WAITING;
  }

  /** Queries share half of the heap. */
  long queryMemoryBytes() {
    return heapBytes / 2 / Math.max(2, maxQueries);
  }

  /** Each has the memory of a query, so they share a quarter of the heap. */
  int maxUpdates() {
    return Math.max(1, maxQueries / 2);
  }

  QueryOptions queryOptions() {
    QueryOptions options =
        QueryOptions.DEFAULT.withTimeout(queryTimeout).withMemoryBudget(queryMemoryBytes());
    return allowsRemote ? options.withRemoteAccess() : options;
  }

  /** The text of an update is held in the heap, and copied several times as it is decoded. */
  long maxUpdateBytes() {
    long mebibytes = Math.min(MOST_UPDATE_MEBIBYTES, (heapBytes / 64) >> 20);
    return Math.max(Request.SMALL_BODY_BYTES, Math.min(maxBodyBytes, mebibytes << 20));
  }

  /** Parsers share a sixteenth of the heap, as a line is copied several times on its way. */
  int maxLineBytes() {
    return (int) Math.min(ReadOptions.DEFAULT_MAX_LINE_BYTES, heapBytes / 16 / maxWrites);
  }

  private static Set<String> inLowerCase(Collection<String> names) {
    return names.stream()
        .map(name -> name.toLowerCase(Locale.ROOT))
        .collect(Collectors.toUnmodifiableSet());
  }
}
