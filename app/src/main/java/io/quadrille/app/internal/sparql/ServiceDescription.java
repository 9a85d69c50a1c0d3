package io.quadrille.app.internal.sparql;

import java.util.List;
import java.util.function.BiConsumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.SD;
import org.eclipse.rdf4j.rio.RDFHandler;

/** What the endpoint at a URL says of itself, in the vocabulary of SPARQL 1.1. */
public record ServiceDescription(String url, boolean takesUpdates, boolean allowsRemote) {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
  private static final List<String> RESULT_FORMATS =
      List.of(
          "SPARQL_Results_JSON",
          "SPARQL_Results_XML",
          "SPARQL_Results_CSV",
          "SPARQL_Results_TSV",
          "Turtle",
          "N-Triples",
          "RDF_XML",
          "JSON-LD",
          "N-Quads",
          "TriG");

  public void writeTo(RDFHandler out) {
    Resource service = VALUES.createBNode("service");
    BiConsumer<IRI, IRI> say =
        (property, value) -> out.handleStatement(VALUES.createStatement(service, property, value));
    out.startRDF();
    say.accept(RDF.TYPE, SD.SERVICE);
    say.accept(SD.ENDPOINT, VALUES.createIRI(url));
    say.accept(SD.SUPPORTED_LANGUAGE, SD.SPARQL_11_QUERY);
    if (takesUpdates) {
      say.accept(SD.SUPPORTED_LANGUAGE, SD.SPARQL_11_UPDATE);
    }
    say.accept(SD.FEATURE_PROPERTY, SD.UNION_DEFAULT_GRAPH);
    if (allowsRemote) {
      say.accept(SD.FEATURE_PROPERTY, SD.BASIC_FEDERATED_QUERY);
    }
    for (String format : RESULT_FORMATS) {
      say.accept(SD.RESULT_FORMAT, VALUES.createIRI("http://www.w3.org/ns/formats/" + format));
    }
    out.endRDF();
  }
}
