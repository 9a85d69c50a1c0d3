package io.quadrille.app.internal.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.sparql.SparqlOperation;
import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import org.eclipse.rdf4j.query.QueryResultHandler;
import org.eclipse.rdf4j.query.resultio.sparqljson.SPARQLResultsJSONWriter;
import org.eclipse.rdf4j.query.resultio.sparqlxml.SPARQLResultsXMLWriter;

/** The formats of the answer to SELECT and ASK, the default first. */
public enum SolutionFormat implements AnswerFormat {
  JSON,
  XML,
  CSV,
  TSV;

  /** The standard gives CSV and TSV no boolean. */
  public static List<SolutionFormat> holding(SparqlOperation.Form form) {
    return form == SparqlOperation.Form.ASK ? List.of(JSON, XML) : List.of(values());
  }

  @Override
  public List<String> mediaTypes() {
    return switch (this) {
      case JSON -> List.of("application/sparql-results+json", "application/json");
      case XML -> List.of("application/sparql-results+xml", "application/xml", "text/xml");
      case CSV -> List.of("text/csv");
      case TSV -> List.of("text/tab-separated-values");
    };
  }

  public QueryResultHandler writer(OutputStream out) {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    return switch (this) {
      case JSON -> CheckedWriter.ofJson(new SPARQLResultsJSONWriter(text));
      case XML -> CheckedWriter.ofXml(new SPARQLResultsXMLWriter(text));
      case CSV -> new TableWriter.Csv(text);
      case TSV -> new TableWriter.Tsv(text);
    };
  }
}
