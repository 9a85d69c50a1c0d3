package io.quadrille.sparql.internal.language;

import io.quadrille.GraphView;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import io.quadrille.sparql.SparqlOperation.Form;
import io.quadrille.sparql.internal.syntax.Parsed;
import io.quadrille.sparql.internal.syntax.Parser;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The language named {@code sparql}. */
public final class Sparql implements QueryLanguage {
  @Override
  public String name() {
    return "sparql";
  }

  @Override
  public Outcome run(
      GraphView graph, String text, QueryOptions options, Consumer<@Nullable Object> results) {
    Parsed parsed = Parser.any(text);
    if (!(parsed instanceof Parsed.Query query)) {
      return Updates.run((Parsed.Update) parsed, graph, options);
    }
    PlainResults plain = new PlainResults(options.style(), results);
    return query.form() == Form.GRAPH
        ? Queries.statements(query, graph, options, plain.ofStatements())
        : Queries.solutions(query, graph, options, plain.ofSolutions());
  }

  @Override
  public boolean writes(String text) {
    return Parser.isUpdate(text);
  }

  @Override
  public boolean isUnfinished(String text) {
    return Parser.isUnfinished(text);
  }

  @Override
  public List<String> keywords() {
    return Parser.keywords();
  }
}
