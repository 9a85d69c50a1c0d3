package io.quadrille.query.internal.mql;

import io.quadrille.GraphView;
import io.quadrille.QueryException;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import io.quadrille.language.ResultStyle;
import io.quadrille.query.internal.tree.Allowance;
import io.quadrille.query.internal.tree.QueryText;
import io.quadrille.query.internal.tree.Reader;
import io.quadrille.query.internal.tree.Selection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The language named {@code mql}. Each root object is a result. */
public final class Mql implements QueryLanguage {
  @Override
  public String name() {
    return "mql";
  }

  @Override
  public Outcome run(
      GraphView graph, String text, QueryOptions options, Consumer<@Nullable Object> results) {
    if (options.style() != ResultStyle.JSON) {
      throw new QueryException("unsupported collation: MQL answers in JSON, not in JSON-LD");
    }
    Allowance allowance = new Allowance(options);
    QueryText source = new QueryText(text, allowance);
    Template template = Parser.parse(source);
    Selection selection = Compiler.compile(source, template);
    // Cayley answers a bare value with a null for its node.
    Consumer<Object> output = root -> results.accept(template.members() == null ? null : root);
    try (Reader reader = new Reader(graph, allowance)) {
      return new Roots(reader, allowance, selection, output).stream(options.limit());
    }
  }

  @Override
  public boolean isUnfinished(String text) {
    return QueryText.isUnfinished(text, Parser::parse);
  }

  @Override
  public List<String> keywords() {
    return List.of("false", "id", "null", "true");
  }
}
