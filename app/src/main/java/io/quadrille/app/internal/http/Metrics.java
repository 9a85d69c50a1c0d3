package io.quadrille.app.internal.http;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.instrumentation.jvm.JvmGarbageCollectorMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmMemoryMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmThreadsMetrics;
import io.prometheus.metrics.instrumentation.jvm.ProcessMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.quadrille.Graph;
import io.quadrille.QuadrilleException;
import io.quadrille.Stats;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** One server's figures, for Prometheus. */
final class Metrics {
  private static final System.Logger LOG = System.getLogger(Metrics.class.getName());
  private static final double NANOS_PER_SECOND = 1e9;

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Counter requests =
      Counter.builder()
          .name("quadrille_http_requests_total")
          .help("Requests that have been served")
          .labelNames("route", "status")
          .register(registry);
  private final Histogram requestSeconds =
      histogram("quadrille_http_request_seconds", "Time to serve a request")
          .labelNames("route")
          .register(registry);

  // These two keep Cayley's names, which its users' dashboards have.
  private final Histogram writeSizes =
      histogram("cayley_apply_deltas_batch", "Changes in a write")
          .classicExponentialUpperBounds(1, 10, 8)
          .register(registry);
  private final Histogram writeSeconds =
      histogram("cayley_apply_deltas_seconds", "Time to apply a write").register(registry);

  Metrics(Graph graph) {
    watch(graph, "quadrille_quads", "Quads in the store", Stats::quads);
    watch(graph, "quadrille_nodes", "Nodes in the store", Stats::nodes);
    watch(graph, "quadrille_version", "The store's version", Stats::version);
    ProcessMetrics.builder().register(registry);
    JvmMemoryMetrics.builder().register(registry);
    JvmThreadsMetrics.builder().register(registry);
    JvmGarbageCollectorMetrics.builder().register(registry);
  }

  void watch(List<Lane> lanes) {
    watch(lanes, "quadrille_http_running", "Requests that have their turn", Lane::running);
    watch(lanes, "quadrille_http_waiting", "Requests that wait for a turn", Lane::waiting);
  }

  void served(String route, int status, long nanos) {
    requests.labelValues(route, Integer.toString(status)).inc();
    requestSeconds.labelValues(route).observe(nanos / NANOS_PER_SECOND);
  }

  void applied(long changes, long nanos) {
    writeSizes.observe((double) changes);
    writeSeconds.observe(nanos / NANOS_PER_SECOND);
  }

  void serve(Request request, Reply reply) throws IOException {
    MetricSnapshots figures = registry.scrape();
    PrometheusTextFormatWriter text = PrometheusTextFormatWriter.create();
    reply.send(text.getContentType(), out -> text.write(out, figures));
  }

  private void watch(Graph graph, String name, String help, ToLongFunction<Stats> figure) {
    gauge(name, help)
        .callback(
            gauge -> {
              try {
                gauge.call((double) figure.applyAsLong(graph.stats()));
              } catch (QuadrilleException e) {
                // The other figures matter most while the store is down.
                LOG.log(System.Logger.Level.DEBUG, "The metrics leave out " + name, e);
              }
            })
        .register(registry);
  }

  private void watch(List<Lane> lanes, String name, String help, ToDoubleFunction<Lane> figure) {
    gauge(name, help)
        .labelNames("kind")
        .callback(
            gauge -> lanes.forEach(lane -> gauge.call(figure.applyAsDouble(lane), lane.name())))
        .register(registry);
  }

  private static GaugeWithCallback.Builder gauge(String name, String help) {
    return GaugeWithCallback.builder().name(name).help(help);
  }

  private static Histogram.Builder histogram(String name, String help) {
    return Histogram.builder().name(name).help(help).classicOnly();
  }
}
