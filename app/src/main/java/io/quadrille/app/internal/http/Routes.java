package io.quadrille.app.internal.http;

import static io.quadrille.app.internal.http.Route.get;
import static io.quadrille.app.internal.http.Route.post;
import static io.quadrille.app.internal.http.Route.write;

import io.quadrille.Graph;
import java.util.ArrayList;
import java.util.List;

/**
 * All that the server serves. {@code openapi.json} describes the same, and a test holds it to it.
 */
final class Routes {
  private Routes() {}

  static List<Route> of(
      Graph graph, Reads reads, Writes writes, Updates updates, ServerSettings settings) {
    Formats formats = new Formats(settings);
    QueryEndpoints queries = new QueryEndpoints(reads, updates, settings);
    SparqlEndpoint sparql = new SparqlEndpoint(reads, updates, settings);
    WriteEndpoints changes = new WriteEndpoints(writes, formats, settings);
    DownloadEndpoints downloads = new DownloadEndpoints(reads, formats);
    NamespaceEndpoints namespaces = new NamespaceEndpoints(reads, writes);
    InfoEndpoints info = new InfoEndpoints(graph, reads, settings);

    List<Route> routes = new ArrayList<>(WebPage.routes());
    // Cayley serves its first API at the root, and documents it under /api/v1.
    for (String v1 : List.of("", "/api/v1")) {
      routes.addAll(
          List.of(
              post(v1 + "/query/{lang}", queries::queryV1),
              post(v1 + "/shape/{lang}", queries::shapeV1),
              write(v1 + "/write", changes::writeV1),
              write(v1 + "/write/file/nquad", changes::uploadV1),
              write(v1 + "/delete", changes::deleteV1)));
    }
    routes.addAll(
        List.of(
            get("/api/v2/query", queries::query),
            post("/api/v2/query", queries::query),
            get("/api/v2/explain", queries::explain),
            post("/api/v2/explain", queries::explain),
            get("/api/v2/languages", queries::languages),
            get(SparqlEndpoint.PATH, sparql::serve),
            post(SparqlEndpoint.PATH, sparql::serve),
            write("/api/v2/write", changes::write),
            write("/api/v2/delete", changes::delete),
            write("/api/v2/node/delete", changes::deleteNode),
            write("/api/v2/transaction", changes::transaction),
            get("/api/v2/read", downloads::read),
            post("/api/v2/read", downloads::read),
            get("/api/v2/backup", downloads::backup),
            get("/api/v2/formats", formats::list),
            get("/api/v2/namespace-rules", namespaces::list),
            write("/api/v2/namespace-rules", namespaces::add),
            get("/api/v2/stats", info::stats),
            get("/gephi/gs", new GephiEndpoint(reads, settings)::serve),
            Route.open("/api/v2/openapi.json", info::openApi),
            Route.open("/health", info::health)));
    return routes;
  }
}
