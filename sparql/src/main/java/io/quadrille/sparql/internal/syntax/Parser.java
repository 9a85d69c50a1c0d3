package io.quadrille.sparql.internal.syntax;

import io.quadrille.QueryException;
import io.quadrille.SyntaxException;
import io.quadrille.sparql.RdfTerms;
import io.quadrille.sparql.SparqlOperation.Form;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.impl.SimpleDataset;
import org.eclipse.rdf4j.query.parser.ParsedBooleanQuery;
import org.eclipse.rdf4j.query.parser.ParsedGraphQuery;
import org.eclipse.rdf4j.query.parser.ParsedQuery;
import org.eclipse.rdf4j.query.parser.ParsedUpdate;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;

/** The way in to this package. */
public final class Parser {
  private static final Pattern UPDATE =
      Pattern.compile("(?i)INSERT|DELETE|WITH|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY");

  private Parser() {}

  public static boolean isUpdate(String text) {
    return UPDATE.matcher(QueryParserUtil.removeSPARQLQueryProlog(text)).lookingAt();
  }

  public static Parsed.Query query(String text) {
    try {
      ParsedQuery query = new SPARQLParser().parseQuery(text, RdfTerms.BASE);
      Form form =
          query instanceof ParsedGraphQuery
              ? Form.GRAPH
              : query instanceof ParsedBooleanQuery ? Form.ASK : Form.SELECT;
      return new Parsed.Query(form, query.getTupleExpr(), query.getDataset(), Map.of());
    } catch (MalformedQueryException e) {
      throw new SyntaxException("query", 1, 1, String.valueOf(e.getMessage()), e);
    }
  }

  public static Parsed.Update update(String text) {
    try {
      ParsedUpdate update = new SPARQLParser().parseUpdate(text, RdfTerms.BASE);
      return new Parsed.Update(
          update.getUpdateExprs().stream()
              .map(step -> new Parsed.Step(step, update.getDatasetMapping().get(step)))
              .toList());
    } catch (MalformedQueryException e) {
      throw new SyntaxException("query", 1, 1, String.valueOf(e.getMessage()), e);
    }
  }

  public static Dataset dataset(List<String> defaultGraphs, List<String> namedGraphs) {
    SimpleDataset dataset = new SimpleDataset();
    defaultGraphs.forEach(name -> dataset.addDefaultGraph(graph(name)));
    namedGraphs.forEach(name -> dataset.addNamedGraph(graph(name)));
    return dataset;
  }

  private static IRI graph(String name) {
    try {
      return SimpleValueFactory.getInstance()
          .createIRI(new ParsedIRI(RdfTerms.BASE).resolve(new ParsedIRI(name)).toString());
    } catch (URISyntaxException e) {
      throw new QueryException("The name of a graph must be an IRI: " + e.getMessage(), e);
    }
  }
}
