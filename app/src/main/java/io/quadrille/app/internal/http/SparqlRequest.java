package io.quadrille.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.sparql.SparqlOperation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.eclipse.rdf4j.model.vocabulary.RDF4J;

/** What a request asks for in the SPARQL 1.1 Protocol. */
record SparqlRequest(
    boolean isUpdate, String text, List<String> defaultGraphs, List<String> namedGraphs) {
  private static final Kind QUERY =
      new Kind("query", "application/sparql-query", "default-graph-uri", "named-graph-uri");
  private static final Kind UPDATE =
      new Kind("update", "application/sparql-update", "using-graph-uri", "using-named-graph-uri");

  /** The protocol's words for a query, or for an update. */
  private record Kind(String name, String mediaType, String defaultGraph, String namedGraph) {
    int countIn(Parameters parameters, String bodyType) {
      return parameters.all(name).size() + (mediaType.equals(bodyType) ? 1 : 0);
    }

    List<String> datasetParameters() {
      return List.of(defaultGraph, namedGraph);
    }
  }

  /** Refuses a body that the protocol does not have, before it is read. */
  static void checkBodyType(Request request) {
    if (!List.of(Request.FORM, QUERY.mediaType, UPDATE.mediaType).contains(request.contentType())) {
      throw new Refusal(
          415,
          "The Content-Type must be %s, %s or %s, not \"%s\""
              .formatted(QUERY.mediaType, UPDATE.mediaType, Request.FORM, request.contentType()));
    }
    Charset charset = request.charset().orElse(UTF_8);
    if (!charset.equals(UTF_8)) {
      throw new Refusal(415, "The charset must be UTF-8, not " + charset);
    }
  }

  static SparqlRequest read(Request request, Spool body) throws IOException {
    String bodyType = request.method().equals("POST") ? request.contentType() : "";
    Parameters parameters =
        bodyType.equals(Request.FORM) ? request.parametersWith(body) : request.parameters();
    int queries = QUERY.countIn(parameters, bodyType);
    int updates = UPDATE.countIn(parameters, bodyType);
    if (queries + updates != 1) {
      throw Refusal.badRequest(
          "Send one query or one update; this request has queries: %s, updates: %s"
              .formatted(queries, updates));
    }
    Kind kind = updates == 1 ? UPDATE : QUERY;
    checkDataset(parameters, kind);
    String text =
        kind.mediaType.equals(bodyType) ? request.text(body) : parameters.all(kind.name).get(0);
    return new SparqlRequest(
        updates == 1,
        text,
        graphs(parameters, kind.defaultGraph),
        graphs(parameters, kind.namedGraph));
  }

  /** To ignore one of these would widen what the request reads or deletes. */
  private static void checkDataset(Parameters parameters, Kind kind) {
    for (String misplaced : (kind.equals(UPDATE) ? QUERY : UPDATE).datasetParameters()) {
      if (parameters.text(misplaced).isPresent()) {
        throw Refusal.badRequest(
            "The parameter %s does not go with this %s, which takes %s and %s"
                .formatted(misplaced, kind.name, kind.defaultGraph, kind.namedGraph));
      }
    }
    // Only for an update, since many a form for queries sends its empty fields.
    for (String name : UPDATE.datasetParameters()) {
      if (kind.equals(UPDATE) && parameters.hasEmpty(name)) {
        throw Refusal.badRequest(
            "The parameter %s is empty; name a graph, or leave it out".formatted(name));
      }
    }
  }

  /** RDF4J's client asks for the statements without a context by the word "null". */
  private static List<String> graphs(Parameters parameters, String name) {
    return parameters.all(name).stream()
        .map(graph -> graph.equals("null") ? RDF4J.NIL.stringValue() : graph)
        .toList();
  }

  SparqlOperation parse() {
    return (isUpdate ? SparqlOperation.parseUpdate(text) : SparqlOperation.parseQuery(text))
        .withDataset(defaultGraphs, namedGraphs);
  }
}
