package io.quadrille.app.internal.http;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Serves a graph over HTTP. The graph stays the caller's, to close after the server. */
public final class Server implements AutoCloseable {
  /** How long {@link #stop} waits for the writes that are running. */
  public static final Duration SHUTDOWN_TIME = Duration.ofSeconds(50);

  static final String METRICS_LISTENER = "metrics";
  private static final String MAIN_LISTENER = "main";
  private static final int MAX_HEADER_BYTES = 64 << 10;

  /** Long enough for a cancelled read to send its refusal. */
  private static final Duration GRACE_FOR_READS = Duration.ofSeconds(1);

  /** For Jetty's own work, for refusals and for open routes. */
  private static final int SPARE_THREADS = 48;

  private final ServerSettings settings;
  private final Reads reads;
  private final Traffic traffic;
  private final List<Route> routes;
  private final Javalin javalin;

  private Server(Graph graph, ServerSettings settings) {
    this.settings = settings;
    this.reads = new Reads(graph, settings);
    Metrics metrics = new Metrics(graph);
    Writes writes = new Writes(graph, settings, metrics);
    this.traffic = new Traffic(settings.maxRequests());
    Updates updates = new Updates(writes, traffic, settings);
    metrics.watch(
        List.of(reads.queries, reads.downloads, writes.lane, updates.lane, updates.longOnes));
    Dispatcher dispatcher = new Dispatcher(new Access(settings), traffic, metrics);
    this.routes = Routes.of(graph, reads, writes, updates, settings);
    this.javalin =
        Javalin.create(
            config -> {
              configure(config);
              dispatcher.install(routes, config);
            });
  }

  /**
   * Starts to listen.
   *
   * @throws ConfigurationException if an address cannot be used
   */
  public static Server start(Graph graph, ServerSettings settings) {
    Server server = new Server(graph, settings);
    try {
      server.javalin.start();
      return server;
    } catch (RuntimeException e) {
      server.close();
      Throwable failure = e;
      while (!(failure instanceof IOException) && failure.getCause() != null) {
        failure = failure.getCause();
      }
      String reason = failure.getCause() == null ? "" : ": " + failure.getCause().getMessage();
      throw new ConfigurationException("Cannot listen. " + failure.getMessage() + reason, e);
    }
  }

  /** Where the server is reached from this machine, with a slash at the end. */
  public URI uri() {
    return uri(settings.address, MAIN_LISTENER);
  }

  public Optional<URI> metricsUri() {
    return Optional.ofNullable(settings.metricsAddress).map(at -> uri(at, METRICS_LISTENER));
  }

  /**
   * Refuses new requests, cancels reads, lets writes finish and be answered, and stops listening.
   *
   * @return the number of writes that were cut off, as they did not finish in time
   */
  public int stop() {
    boolean interrupted = Thread.interrupted();
    traffic.refuseNewRequests();
    reads.close();
    int unfinished = traffic.awaitRest(SHUTDOWN_TIME, GRACE_FOR_READS);
    interrupted |= Thread.interrupted();
    javalin.stop();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return unfinished;
  }

  @Override
  public void close() {
    stop();
  }

  int requests() {
    return traffic.requests();
  }

  int writes() {
    return traffic.writes();
  }

  List<Route> routes() {
    return routes;
  }

  private void configure(JavalinConfig config) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.compressionStrategy = CompressionStrategy.NONE;

    QueuedThreadPool threads =
        new QueuedThreadPool(settings.maxRequests() + Dispatcher.MAX_LINGERING + SPARE_THREADS);
    threads.setName("quadrille-http");
    config.jetty.threadPool = threads;
    config.jetty.modifyServer(jetty -> jetty.setErrorHandler(new MalformedRequests()));

    listen(config, settings.address, MAIN_LISTENER);
    if (settings.metricsAddress != null) {
      listen(config, settings.metricsAddress, METRICS_LISTENER);
    }
  }

  private void listen(JavalinConfig config, InetSocketAddress address, String name) {
    config.jetty.addConnector(
        (jetty, defaults) -> {
          HttpConfiguration http = new HttpConfiguration(defaults);
          http.setRequestHeaderSize(MAX_HEADER_BYTES);
          http.setMaxResponseHeaderSize(2 * MAX_HEADER_BYTES);
          // Jetty would otherwise hand over a header of an earlier request that differs in case.
          http.setHeaderCacheCaseSensitive(true);
          ServerConnector connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
          connector.setName(name);
          connector.setHost(address.getAddress().getHostAddress());
          connector.setPort(address.getPort());
          connector.setIdleTimeout(settings.idleTime.toMillis());
          return connector;
        });
  }

  private URI uri(InetSocketAddress address, String listener) {
    String host = address.getAddress().isAnyLocalAddress() ? "localhost" : address.getHostString();
    for (Connector connector : javalin.jettyServer().server().getConnectors()) {
      if (connector instanceof ServerConnector bound && listener.equals(bound.getName())) {
        return URI.create(
            "http://%s:%s/"
                .formatted(host.contains(":") ? "[" + host + "]" : host, bound.getLocalPort()));
      }
    }
    throw new IllegalStateException("No listener is named " + listener);
  }
}
