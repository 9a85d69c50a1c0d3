package io.quadrille.query.internal.gizmo;

import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.GraphView;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import io.quadrille.query.internal.sandbox.Library;
import io.quadrille.query.internal.sandbox.Sandbox;
import java.util.function.Consumer;

/** The language named {@code gizmo}. */
public final class Gizmo implements QueryLanguage {
  private static final Sandbox SANDBOX = new Sandbox(Gizmo::defineVocabulary);

  @Override
  public String name() {
    return "gizmo";
  }

  @Override
  public Outcome run(GraphView graph, String text, QueryOptions options, Consumer<Object> results) {
    if (graph instanceof Graph changing) {
      try (GraphSnapshot snapshot = changing.snapshot()) {
        return run(snapshot, text, options, results);
      }
    }
    Session session = new Session(graph, options, results);
    SANDBOX.run(text, session.watchdog(), session);
    return session.outcome();
  }

  private static void defineVocabulary(Library library) {
    Functions.define(new Definitions(library, library.globals()));
    GraphMethods.define(new Definitions(library, library.definePrototype(Handle.GRAPH)));
    Definitions path = new Definitions(library, library.definePrototype(Handle.PATH));
    Steps.define(path);
    Finals.define(path);
    Functions.defineOnTerms(new Definitions(library, library.definePrototype(Handle.TERM)));
    library.definePrototype(Handle.FILTER);
  }
}
