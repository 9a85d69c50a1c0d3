package io.quadrille.app.internal.http;

import io.quadrille.app.internal.sparql.ServiceDescription;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryOptions;
import io.quadrille.sparql.SparqlOperation;
import java.io.IOException;

/** Serves the SPARQL 1.1 Protocol. */
final class SparqlEndpoint {
  static final String PATH = "/sparql";

  private final Reads reads;
  private final Updates updates;
  private final ServerSettings settings;
  private final QueryOptions options;

  SparqlEndpoint(Reads reads, Updates updates, ServerSettings settings) {
    this.reads = reads;
    this.updates = updates;
    this.settings = settings;
    this.options = settings.queryOptions().withLimit(0);
  }

  static boolean isAskedBy(Request request) {
    return request.path().equals(PATH) || request.path().equals(PATH + "/");
  }

  void serve(Request request, Reply reply) throws IOException {
    if (request.method().equals("POST")) {
      SparqlRequest.checkBodyType(request);
    } else if (request.parameters().isEmpty()) {
      describe(request, reply);
      return;
    }
    try (Spool body = updates.receive(request)) {
      if (updates.isUpdate(body, () -> SparqlRequest.read(request, body).isUpdate())) {
        update(request, body, reply);
      } else {
        query(request, body, reply);
      }
    }
  }

  private void update(Request request, Spool body, Reply reply) throws IOException {
    updates.admit(request, reply);
    Outcome outcome =
        updates.run(
            body,
            graph ->
                SparqlRequest.read(request, body).parse().update(graph, options.withChanges()));
    reply.json(200, Updates.describe(outcome.commit().orElseThrow()));
  }

  /** The answer is gathered first: CSV, for one, has no way to say that it is not whole. */
  private void query(Request request, Spool body, Reply reply) throws IOException {
    try (SparqlAnswer answer = new SparqlAnswer(request, settings.maxBodyBytes)) {
      reads.query(
          request,
          reply,
          snapshot -> {
            SparqlOperation query = SparqlRequest.read(request, body).parse();
            if (query.form() == SparqlOperation.Form.GRAPH) {
              query.statements(snapshot, options, answer.asGraph());
            } else {
              query.solutions(snapshot, options, answer.asSolutions(query.form()));
            }
          });
      answer.send(reply);
    }
  }

  private void describe(Request request, Reply reply) throws IOException {
    try (SparqlAnswer answer = new SparqlAnswer(request, Long.MAX_VALUE)) {
      new ServiceDescription(request.url(), !settings.readOnly, settings.allowsRemote)
          .writeTo(answer.asGraph());
      answer.send(reply);
    }
  }
}
