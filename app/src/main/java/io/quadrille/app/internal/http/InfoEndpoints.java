package io.quadrille.app.internal.http;

import static java.util.Objects.requireNonNull;

import io.quadrille.Graph;
import io.quadrille.Stats;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the server says about itself and its store. */
final class InfoEndpoints {
  private final Graph graph;
  private final Reads reads;
  private final ServerSettings settings;

  InfoEndpoints(Graph graph, Reads reads, ServerSettings settings) {
    this.graph = graph;
    this.reads = reads;
    this.settings = settings;
  }

  void health(Request request, Reply reply) throws IOException {
    reply.empty(204);
  }

  void stats(Request request, Reply reply) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    reads.query(
        request,
        reply,
        snapshot -> {
          Stats stats = snapshot.stats();
          fields.put("quads", stats.quads());
          fields.put("nodes", stats.nodes());
          fields.put("version", stats.version());
        });
    fields.put("backend", settings.backend);
    fields.put("durable", graph.capabilities().isDurable());
    fields.put("readOnly", settings.readOnly);
    reply.json(200, fields);
  }

  void openApi(Request request, Reply reply) throws IOException {
    try (InputStream description = requireNonNull(getClass().getResourceAsStream("openapi.json"))) {
      reply.bytes(Reply.JSON, description.readAllBytes());
    }
  }
}
