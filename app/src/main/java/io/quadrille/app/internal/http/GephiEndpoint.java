package io.quadrille.app.internal.http;

import static io.quadrille.Term.iri;

import io.quadrille.Cursor;
import io.quadrille.GraphView;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.Wildcard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Sends a part of the graph to Gephi's streaming plug-in. */
final class GephiEndpoint {
  private static final long DEFAULT_LIMIT = 10_000;
  private static final int NODES_PER_BATCH = 1024;
  private static final Set<String> INLINE_PREDICATES =
      Set.of("rdf:type", "rdfs:label", "schema:name", "schema:url", "gephi:x", "gephi:y");

  private final Reads reads;
  private final ServerSettings settings;

  GephiEndpoint(Reads reads, ServerSettings settings) {
    this.reads = reads;
    this.settings = settings;
  }

  void serve(Request request, Reply reply) throws IOException {
    Parameters parameters = request.parameters();
    boolean raw = parameters.choice("mode", "raw", "nodes").orElse("raw").equals("raw");
    long given = parameters.number("limit").filter(n -> n != 0).orElse(DEFAULT_LIMIT);
    long limit = given < 0 ? Long.MAX_VALUE : given;
    QuadFilter filter = new QuadFilter(parameters);
    // It holds the nodes that it has sent, so it runs as a query does, and not at its reader's
    // pace.
    try (Spool events = new Spool()) {
      reads.query(
          request,
          reply,
          snapshot -> {
            GephiStream stream = new GephiStream(events, settings);
            boolean cut =
                raw
                    ? sendQuads(filter.select(snapshot), limit, stream)
                    : sendNodes(snapshot, limit, stream);
            if (given > 0) {
              reply.header("Quadrille-Truncated", Boolean.toString(cut));
            }
          });
      reply.spooled("application/stream+json", events);
    }
  }

  /** Returns whether the limit kept some back. */
  private static boolean sendQuads(Cursor<Quad> quads, long limit, GephiStream stream)
      throws IOException {
    try (quads) {
      for (long sent = 0; sent < limit && quads.hasNext(); sent++) {
        stream.addEdge(quads.next());
      }
      return quads.hasNext();
    }
  }

  /** Returns whether the limit kept some back. */
  private static boolean sendNodes(GraphView graph, long limit, GephiStream stream)
      throws IOException {
    Set<Term> marked = new HashSet<>();
    graph
        .quads(QuadPattern.of(Wildcard.ANY, iri("gephi:inline"), Wildcard.ANY))
        .forEach(
            mark -> {
              if (mark.object() instanceof Literal value && value.asBoolean().orElse(false)) {
                marked.add(mark.subject());
              }
            });
    try (Cursor<Term> nodes = graph.v().cursor()) {
      long scanned = 0;
      while (scanned < limit && nodes.hasNext()) {
        List<Term> batch = new ArrayList<>();
        for (; scanned < limit && batch.size() < NODES_PER_BATCH && nodes.hasNext(); scanned++) {
          batch.add(nodes.next());
        }
        try (Cursor<Quad> quads = graph.v(batch).out().quads().cursor()) {
          while (quads.hasNext()) {
            Quad quad = quads.next();
            if (marked.contains(quad.predicate()) || isInline(quad)) {
              stream.addAttribute(quad);
            } else {
              stream.addEdge(quad);
            }
          }
        }
        stream.sendAttributes();
      }
      return nodes.hasNext();
    }
  }

  private static boolean isInline(Quad quad) {
    return (quad.object() instanceof Literal value
            && (value.asNumber().isPresent() || value.asBoolean().isPresent()))
        || INLINE_PREDICATES.contains(GephiStream.shortName(quad.predicate()));
  }
}
