package io.quadrille.query.internal.gizmo;

import io.quadrille.GraphSnapshot;
import io.quadrille.GraphView;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryOptions;
import io.quadrille.language.QuerySession;
import io.quadrille.query.internal.sandbox.Library;
import io.quadrille.query.internal.sandbox.Sandbox;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.ScriptableObject;

/** Runs scripts in the sandbox, and keeps what lasts from one to the next. */
final class Scripts implements QuerySession {
  private static final Definitions FUNCTIONS = Definitions.of(Functions::define);
  private static final Definitions GRAPH_METHODS = Definitions.of(GraphMethods::define);
  private static final Definitions STEPS = Definitions.of(Steps::define);
  private static final Definitions FINALS = Definitions.of(Finals::define);
  private static final Definitions TERM_METHODS = Definitions.of(Functions::defineOnTerms);
  private static final Sandbox SANDBOX = new Sandbox(Scripts::installVocabulary);

  private final Sandbox.@Nullable Scope scope;
  private final Map<String, String> namespaces = new HashMap<>();

  private Scripts(Sandbox.@Nullable Scope scope) {
    this.scope = scope;
  }

  /** For one script, which then starts faster. */
  static Scripts alone() {
    return new Scripts(null);
  }

  static Scripts inOneScope() {
    return new Scripts(new Sandbox.Scope());
  }

  static List<String> keywords() {
    return Stream.of(
            Evaluation.GRAPH_NAMES,
            FUNCTIONS.names(),
            GRAPH_METHODS.names(),
            STEPS.names(),
            FINALS.names())
        .flatMap(Collection::stream)
        .sorted()
        .toList();
  }

  @Override
  public Outcome run(
      GraphView graph, String text, QueryOptions options, Consumer<@Nullable Object> results) {
    try (GraphSnapshot snapshot = graph.snapshot()) {
      Evaluation evaluation = new Evaluation(snapshot, options, namespaces, results);
      SANDBOX.run(text, scope, evaluation.watchdog(), evaluation);
      return evaluation.outcome();
    }
  }

  private static void installVocabulary(Library library) {
    FUNCTIONS.install(library, library.globals());
    GRAPH_METHODS.install(library, library.definePrototype(Handle.GRAPH));
    ScriptableObject path = library.definePrototype(Handle.PATH);
    STEPS.install(library, path);
    FINALS.install(library, path);
    TERM_METHODS.install(library, library.definePrototype(Handle.TERM));
    library.definePrototype(Handle.FILTER);
  }
}
