package io.quadrille.query.internal.gizmo;

import io.quadrille.QueryException;
import io.quadrille.query.internal.sandbox.Library;
import io.quadrille.query.internal.sandbox.Sandbox;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.ScriptableObject;

/** Gizmo's functions for one object of the library. */
final class Definitions {
  /** What a function does. It may return a path, a term or a filter, or a script's value. */
  interface Body {
    @Nullable Object call(Call call);
  }

  private final Map<String, Body> bodies = new LinkedHashMap<>();
  private final Set<String> names = new LinkedHashSet<>();

  private Definitions() {}

  static Definitions of(Consumer<Definitions> table) {
    Definitions definitions = new Definitions();
    table.accept(definitions);
    return definitions;
  }

  /** Defines a function under exactly this name. */
  void function(String name, Body body) {
    bodies.put(name, body);
    names.add(name);
  }

  /** Defines a method under each name, and under its old spelling with a capital. */
  void method(String synonyms, Body body) {
    for (String name : synonyms.split(" ", -1)) {
      function(name, body);
      bodies.put(Character.toUpperCase(name.charAt(0)) + name.substring(1), body);
    }
  }

  /** The names, without their old spellings. */
  Set<String> names() {
    return names;
  }

  void install(Library library, ScriptableObject owner) {
    bodies.forEach((name, body) -> library.define(owner, name, callable(name, body)));
  }

  private static Callable callable(String name, Body body) {
    return (context, scope, self, args) -> {
      Evaluation evaluation = (Evaluation) Sandbox.host(context);
      try {
        return evaluation.handleOf(body.call(new Call(evaluation, name, self, args)));
      } catch (QueryException invalid) {
        // The script's own mistake, which it may catch.
        RuntimeException error =
            ScriptRuntime.constructError("Error", name + "(): " + invalid.getMessage());
        error.initCause(invalid);
        throw error;
      }
    };
  }
}
