package io.quadrille.sparql.internal.remote;

import io.quadrille.QuadrilleException;
import io.quadrille.sparql.internal.limits.Allowance;
import io.quadrille.sparql.internal.limits.Sizes;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.AbstractTupleQueryResultHandler;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.resultio.QueryResultParser;
import org.eclipse.rdf4j.query.resultio.sparqljson.SPARQLResultsJSONParser;
import org.eclipse.rdf4j.query.resultio.sparqlxml.SPARQLResultsXMLParser;

/** Asks a SPARQL endpoint for the solutions of a SELECT. */
final class Endpoints {
  private static final String JSON = "application/sparql-results+json";
  private static final String XML = "application/sparql-results+xml";

  /** While it reads one value, a parser holds its characters in a buffer that doubles. */
  private static final int BYTES_PER_UNPARSED_BYTE = 6;

  private Endpoints() {}

  /**
   * The whole answer, so that one which breaks off gives no rows. They are charged as they come.
   */
  static List<BindingSet> select(
      String address, String query, Allowance allowance, Allowance.Charge charge, Sizes sizes)
      throws RemoteFailure {
    List<BindingSet> rows = new ArrayList<>();
    try (Allowance.Charge unparsed = allowance.charge()) {
      Consumer<BindingSet> keep =
          row -> {
            unparsed.set(0);
            charge.add(sizes.of(row) + (long) Sizes.ENTRY * row.size());
            rows.add(row);
          };
      new Request("SERVICE", address, JSON + ", " + XML + ";q=0.8", query)
          .send(
              allowance,
              answer -> {
                answer.body().onRead(bytes -> unparsed.add(BYTES_PER_UNPARSED_BYTE * bytes));
                read(answer, keep);
              });
    }
    return rows;
  }

  private static void read(Request.Answer answer, Consumer<BindingSet> rows)
      throws IOException, RemoteFailure {
    Solutions solutions = new Solutions(rows);
    QueryResultParser parser = parserOf(answer.mediaType());
    parser.setQueryResultHandler(solutions);
    try {
      parser.parseQueryResult(
          parser instanceof SPARQLResultsXMLParser ? withoutDoctype(answer.body()) : answer.body());
    } catch (QuadrilleException ours) {
      throw ours;
    } catch (IOException | XMLStreamException | RuntimeException malformed) {
      answer.body().checkIntact();
      String problem = String.valueOf(malformed.getMessage()).lines().findFirst().orElse("");
      throw new RemoteFailure("its answer cannot be read: " + problem, malformed);
    }
    answer.body().checkIntact();
    if (!solutions.ended) {
      throw new RemoteFailure("its answer is not a table of solutions");
    }
  }

  /** Whatever its settings say, RDF4J's parser reads the files and URLs that a DTD names. */
  private static InputStream withoutDoctype(Body body) throws IOException, XMLStreamException {
    InputStream xml =
        new BufferedInputStream(body) {
          @Override
          public void close() {}
        };
    xml.mark(Integer.MAX_VALUE);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    XMLStreamReader prolog = factory.createXMLStreamReader(xml);
    while (prolog.next() != XMLStreamReader.START_ELEMENT) {
      if (prolog.getEventType() == XMLStreamReader.DTD) {
        throw new IOException("it has a DTD");
      }
    }
    xml.reset();
    xml.mark(0);
    return xml;
  }

  private static QueryResultParser parserOf(String mediaType) throws RemoteFailure {
    return switch (mediaType) {
      case JSON, "application/json" -> new SPARQLResultsJSONParser();
      case XML, "application/xml", "text/xml" -> new SPARQLResultsXMLParser();
      default ->
          throw new RemoteFailure(
              "it answered with \"" + mediaType + "\", not with SPARQL results in JSON or XML");
    };
  }

  /** The labels of blank nodes mean nothing outside their answer, so each gets a new one. */
  private static final class Solutions extends AbstractTupleQueryResultHandler {
    private final ValueFactory values = SimpleValueFactory.getInstance();
    private final String scope = values.createBNode().getID() + "_";
    private final Consumer<BindingSet> rows;
    private boolean ended;

    Solutions(Consumer<BindingSet> rows) {
      this.rows = rows;
    }

    @Override
    public void handleSolution(BindingSet solution) {
      QueryBindingSet row = new QueryBindingSet();
      for (Binding binding : solution) {
        Value value = binding.getValue();
        row.setBinding(
            binding.getName(),
            value.isBNode() ? values.createBNode(scope + value.stringValue()) : value);
      }
      rows.accept(row);
    }

    @Override
    public void endQueryResult() {
      ended = true;
    }
  }
}
