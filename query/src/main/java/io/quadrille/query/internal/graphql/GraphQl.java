package io.quadrille.query.internal.graphql;

import io.quadrille.GraphView;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import io.quadrille.query.internal.tree.Allowance;
import io.quadrille.query.internal.tree.Assembler;
import io.quadrille.query.internal.tree.QueryText;
import io.quadrille.query.internal.tree.Reader;
import io.quadrille.query.internal.tree.Selection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The language named {@code graphql}. Its one result is what GraphQL calls {@code data}. */
public final class GraphQl implements QueryLanguage {
  @Override
  public String name() {
    return "graphql";
  }

  @Override
  public Outcome run(
      GraphView graph, String text, QueryOptions options, Consumer<@Nullable Object> results) {
    Allowance allowance = new Allowance(options);
    Map<String, Selection> searches = Compiler.compile(new QueryText(text, allowance));
    Map<String, @Nullable Object> data = Shapes.newObject();
    Outcome outcome;
    try (Reader reader = new Reader(graph, allowance);
        Allowance.Charge result = allowance.charge()) {
      Assembler assembler = new Assembler(reader, Shapes.STYLE);
      searches.forEach(
          (key, search) -> Shapes.putByCount(data, key, assembler.all(search, result)));
      outcome = new Outcome(1, false, reader.plans());
    }
    results.accept(data);
    return outcome;
  }

  @Override
  public boolean isUnfinished(String text) {
    return QueryText.isUnfinished(text, Parser::parse);
  }

  @Override
  public List<String> keywords() {
    return List.of(
        "@label",
        "@opt",
        "@optional",
        "@rev",
        "@reverse",
        "@unnest",
        "false",
        "first",
        "id",
        "offset",
        "query",
        "true");
  }
}
