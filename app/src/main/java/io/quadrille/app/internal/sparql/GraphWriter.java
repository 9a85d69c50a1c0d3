package io.quadrille.app.internal.sparql;

import io.quadrille.Quad;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.QuadSink;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;

/** Writes triples with one of our serializers, which unlike Rio's respell no term. */
final class GraphWriter extends AbstractRDFHandler {
  private final String formatName;
  private final QuadSink sink;

  GraphWriter(QuadFormat format, OutputStream out) {
    this.formatName = format.name();
    this.sink = format.serializer().orElseThrow().write(out);
  }

  @Override
  public void handleStatement(Statement triple) {
    try {
      sink.write(
          Quad.of(
              SentValues.term(triple.getSubject()),
              SentValues.term(triple.getPredicate()),
              SentValues.term(triple.getObject())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void endRDF() {
    try {
      sink.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!sink.losses().isEmpty()) {
      throw new UnfitAnswerException(
          "The format %s cannot hold this answer; accept another, such as text/turtle. Its writer says: %s"
              .formatted(formatName, String.join(" ", sink.losses())));
    }
  }
}
