package io.quadrille.app.internal.http;

import static java.util.Objects.requireNonNull;

import io.quadrille.app.internal.sparql.AnswerFormat;
import io.quadrille.app.internal.sparql.GraphFormat;
import io.quadrille.app.internal.sparql.SolutionFormat;
import io.quadrille.sparql.SparqlOperation;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.query.QueryResultHandler;
import org.eclipse.rdf4j.rio.RDFHandler;

/** The answer to a SPARQL query, gathered in the format that the client likes best. */
final class SparqlAnswer implements AutoCloseable {
  private final Negotiation accepted;
  private final long maxBytes;
  private final Spool spool = new Spool();
  private String mediaType = "";

  SparqlAnswer(Request request, long maxBytes) {
    this.accepted = new Negotiation(request.headers("Accept"));
    this.maxBytes = maxBytes;
  }

  QueryResultHandler asSolutions(SparqlOperation.Form form) {
    return choose(SolutionFormat.holding(form)).writer(new Limited());
  }

  RDFHandler asGraph() {
    return choose(List.of(GraphFormat.values())).writer(new Limited());
  }

  void send(Reply reply) throws IOException {
    reply.variesBy("Accept");
    reply.spooled(mediaType.startsWith("text/") ? mediaType + ";charset=utf-8" : mediaType, spool);
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  private <F extends AnswerFormat> F choose(List<F> formats) {
    Map<String, F> byType = new LinkedHashMap<>();
    formats.forEach(format -> format.mediaTypes().forEach(type -> byType.put(type, format)));
    List<String> offered = formats.stream().map(format -> format.mediaTypes().get(0)).toList();
    mediaType =
        accepted
            .choose(offered, List.copyOf(byType.keySet()))
            .orElseThrow(
                () ->
                    new Refusal(
                        406,
                        "Accept allows none of this answer's formats: "
                            + String.join(", ", offered)));
    return requireNonNull(byType.get(mediaType));
  }

  private final class Limited extends OutputStream {
    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      if (spool.size() + length > maxBytes) {
        throw Refusal.badRequest(
            "The answer is over the server's --max-body of %s; ask for it in parts"
                .formatted(SizeLimit.describe(maxBytes)));
      }
      spool.write(bytes, offset, length);
    }
  }
}
