package io.quadrille.sparql;

import io.quadrille.Graph;
import io.quadrille.GraphView;
import io.quadrille.QueryException;
import io.quadrille.SyntaxException;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import io.quadrille.sparql.internal.language.Queries;
import io.quadrille.sparql.internal.language.Updates;
import io.quadrille.sparql.internal.syntax.Parsed;
import io.quadrille.sparql.internal.syntax.Parser;
import java.util.List;
import org.eclipse.rdf4j.query.QueryResultHandler;
import org.eclipse.rdf4j.rio.RDFHandler;

/**
 * A SPARQL query or update, parsed with the base {@link RdfTerms#BASE}: what an endpoint of the
 * SPARQL protocol needs. Immutable and thread-safe.
 *
 * <pre>{@code
 * SparqlOperation query = SparqlOperation.parseQuery("SELECT * { ?s ?p ?o }");
 * query.solutions(graph, QueryOptions.DEFAULT, new SPARQLResultsJSONWriter(out));
 * }</pre>
 *
 * <p>It runs on the calling thread, and keeps to its options and fails as {@link QueryLanguage#run}
 * does, but values are in the form of {@link RdfTerms}. A handler is started only once the first
 * result is known, and is not ended after a failure. What it throws is thrown from here.
 */
public final class SparqlOperation {
  /** What an operation gives, and so which method runs it. */
  public enum Form {
    /** Rows, from {@link #solutions}. */
    SELECT,
    /** A boolean, from {@link #solutions}. */
    ASK,
    /** CONSTRUCT or DESCRIBE: triples, from {@link #statements}. */
    GRAPH,
    /** A commit, from {@link #update}. */
    UPDATE
  }

  private final Parsed parsed;

  private SparqlOperation(Parsed parsed) {
    this.parsed = parsed;
  }

  /**
   * Parses a query.
   *
   * @throws SyntaxException if the text is not one, as when it is an update
   */
  public static SparqlOperation parseQuery(String text) {
    return new SparqlOperation(Parser.query(text));
  }

  /**
   * Parses an update, which may be several with semicolons between them.
   *
   * @throws SyntaxException if the text is not one, as when it is a query
   */
  public static SparqlOperation parseUpdate(String text) {
    return new SparqlOperation(Parser.update(text));
  }

  public Form form() {
    return parsed.form();
  }

  /**
   * This operation on the dataset that a request names: by {@code default-graph-uri} and {@code
   * named-graph-uri}, which replace a query's {@code FROM}, or by {@code using-graph-uri} and
   * {@code using-named-graph-uri}. If both lists are empty, nothing changes.
   *
   * @param defaultGraphs IRIs, which may be relative as in the text
   * @throws QueryException if one is no IRI, or this is an update with {@code USING} or {@code
   *     WITH}
   */
  public SparqlOperation withDataset(List<String> defaultGraphs, List<String> namedGraphs) {
    return defaultGraphs.isEmpty() && namedGraphs.isEmpty()
        ? this
        : new SparqlOperation(parsed.on(Parser.dataset(defaultGraphs, namedGraphs)));
  }

  /** Runs a SELECT or an ASK. The handler of an ASK is given only its boolean. */
  public Outcome solutions(GraphView graph, QueryOptions options, QueryResultHandler handler) {
    if (parsed instanceof Parsed.Query query && form() != Form.GRAPH) {
      return Queries.solutions(query, graph, options, handler);
    }
    throw wrongForm("solutions");
  }

  /** Runs a CONSTRUCT or a DESCRIBE. Its triples are distinct, and follow the text's prefixes. */
  public Outcome statements(GraphView graph, QueryOptions options, RDFHandler handler) {
    if (parsed instanceof Parsed.Query query && form() == Form.GRAPH) {
      return Queries.statements(query, graph, options, handler);
    }
    throw wrongForm("statements");
  }

  /**
   * Runs an update as one serializable transaction, and gives its {@link Outcome#commit}.
   *
   * @throws QueryException unless the options {@linkplain QueryOptions#withChanges allow changes}
   */
  public Outcome update(Graph graph, QueryOptions options) {
    if (parsed instanceof Parsed.Update update) {
      return Updates.run(update, graph, options);
    }
    throw wrongForm("commit");
  }

  private IllegalStateException wrongForm(String wanted) {
    return new IllegalStateException("An operation of the form " + form() + " gives no " + wanted);
  }
}
