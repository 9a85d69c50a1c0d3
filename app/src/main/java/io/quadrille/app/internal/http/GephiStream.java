package io.quadrille.app.internal.http;

import io.quadrille.BlankNode;
import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.app.internal.json.Json;
import io.quadrille.format.TermStrings;
import io.quadrille.spi.Budget;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;

/** Writes the events of Gephi's graph streaming protocol, one JSON object a line. */
final class GephiStream {
  private static final int NODE_SIZE = 20;
  private static final double RADIUS = 500;
  private static final int ENTRY_BYTES = 160;
  private static final byte[] LINE_END = {'\r', '\n'};

  private final Spool out;
  private final Map<Term, String> ids = new HashMap<>();
  private final Map<String, Map<Term, Term>> attributes = new LinkedHashMap<>();
  private final Budget budget;
  private final long maxBytes;
  private long attributeBytes;
  private long edges;

  GephiStream(Spool out, ServerSettings settings) {
    Duration timeout = settings.queryTimeout;
    this.out = out;
    this.budget =
        Budget.of(
            timeout.isZero() || timeout.isNegative() ? null : timeout, settings.queryMemoryBytes());
    this.maxBytes = settings.maxBodyBytes;
  }

  /** A well-known IRI with its prefix, whichever way it is spelled; otherwise of no meaning. */
  static String shortName(Term predicate) {
    return predicate instanceof Iri ? Namespaces.WELL_KNOWN.shorten(predicate.text()) : "";
  }

  void addEdge(Quad quad) throws IOException {
    String predicate = TermStrings.spell(quad.predicate());
    Map<String, Object> edge = new LinkedHashMap<>();
    edge.put("source", node(quad.subject()));
    edge.put("label", predicate);
    edge.put("pred", predicate);
    edge.put("target", node(quad.object()));
    send("ae", "q" + Long.toHexString(edges++), edge);
  }

  /** Of several values, the least is kept, so that every backend sends the same. */
  void addAttribute(Quad quad) throws IOException {
    Map<Term, Term> values =
        attributes.computeIfAbsent(node(quad.subject()), id -> new TreeMap<>());
    if (!values.containsKey(quad.predicate())) {
      long bytes = size(quad.predicate()) + size(quad.object());
      budget.reserve(bytes);
      attributeBytes += bytes;
    }
    values.merge(quad.predicate(), quad.object(), (a, b) -> a.compareTo(b) <= 0 ? a : b);
  }

  void sendAttributes() throws IOException {
    for (Map.Entry<String, Map<Term, Term>> node : attributes.entrySet()) {
      send("cn", node.getKey(), describe(node.getValue()));
    }
    attributes.clear();
    budget.release(attributeBytes);
    attributeBytes = 0;
  }

  private String node(Term term) throws IOException {
    String id = ids.get(term);
    if (id == null) {
      budget.reserve(size(term));
      id = Integer.toHexString(ids.size());
      ids.put(term, id);
      double angle = ThreadLocalRandom.current().nextDouble(2 * Math.PI);
      double distance = ThreadLocalRandom.current().nextDouble(RADIUS);
      Map<String, Object> node = new LinkedHashMap<>();
      node.put("label", label(term));
      node.put("size", NODE_SIZE);
      node.put("x", distance * Math.cos(angle));
      node.put("y", distance * Math.sin(angle));
      send("an", id, node);
    }
    return id;
  }

  private static Map<String, Object> describe(Map<Term, Term> values) {
    Map<String, Object> fields = new LinkedHashMap<>();
    Map<String, Term> known = new HashMap<>();
    values.forEach(
        (predicate, value) -> {
          fields.put(label(predicate), label(value));
          known.put(shortName(predicate), value);
        });
    Term name = known.getOrDefault("schema:name", known.get("rdfs:label"));
    if (name != null) {
      fields.put("label", label(name));
    }
    for (String axis : List.of("x", "y")) {
      if (known.get("gephi:" + axis) instanceof Literal position) {
        position
            .asNumber()
            .map(Number::doubleValue)
            .filter(Double::isFinite)
            .ifPresent(at -> fields.put(axis, at));
      }
    }
    return fields;
  }

  private static String label(Term term) {
    return term instanceof BlankNode ? TermStrings.spell(term) : term.text();
  }

  private static long size(Term term) {
    return ENTRY_BYTES + 2L * term.text().length();
  }

  private void send(String event, String id, Map<String, Object> fields) throws IOException {
    Json.write(Map.of(event, Map.of(id, fields)), out);
    out.write(LINE_END);
    budget.checkpoint();
    if (out.size() > maxBytes) {
      throw Refusal.badRequest("The stream is over the limit of " + SizeLimit.describe(maxBytes));
    }
  }
}
