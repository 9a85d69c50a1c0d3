package io.quadrille.app.internal.sparql;

import io.quadrille.format.QuadFormat;
import java.io.OutputStream;
import java.util.List;
import org.eclipse.rdf4j.rio.RDFHandler;

/** The formats of the answer to CONSTRUCT and DESCRIBE, the default first. */
public enum GraphFormat implements AnswerFormat {
  TURTLE("turtle", "text/turtle application/x-turtle"),
  N_TRIPLES("ntriples", "application/n-triples text/plain"),
  RDF_XML("rdfxml", "application/rdf+xml"),
  JSON_LD("jsonld", "application/ld+json application/json"),
  N_QUADS("nquads", "application/n-quads"),
  TRIG("trig", "application/trig application/x-trig");

  @SuppressWarnings("ImmutableEnumChecker") // Formats have no state.
  private final QuadFormat format;

  private final String mediaTypes;

  GraphFormat(String name, String mediaTypes) {
    this.format = QuadFormat.named(name);
    this.mediaTypes = mediaTypes;
  }

  @Override
  public List<String> mediaTypes() {
    return List.of(mediaTypes.split(" ", -1));
  }

  public RDFHandler writer(OutputStream out) {
    return new GraphWriter(format, out);
  }
}
