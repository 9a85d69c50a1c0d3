package io.quadrille.query.internal.gizmo;

import io.quadrille.GraphView;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import io.quadrille.language.QuerySession;
import io.quadrille.query.internal.sandbox.Syntax;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The language named {@code gizmo}. Finding it loads nothing of Rhino; using it does. */
public final class Gizmo implements QueryLanguage {
  @Override
  public String name() {
    return "gizmo";
  }

  @Override
  public Outcome run(
      GraphView graph, String text, QueryOptions options, Consumer<@Nullable Object> results) {
    return Scripts.alone().run(graph, text, options, results);
  }

  @Override
  public QuerySession session() {
    return Scripts.inOneScope();
  }

  @Override
  public boolean isUnfinished(String text) {
    return Syntax.isUnfinished(text);
  }

  @Override
  public List<String> keywords() {
    return Scripts.keywords();
  }
}
