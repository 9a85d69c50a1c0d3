package io.quadrille.query.internal.gizmo;

import io.quadrille.QueryException;
import io.quadrille.query.internal.sandbox.Library;
import io.quadrille.query.internal.sandbox.Sandbox;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.ScriptableObject;

/** Defines Gizmo's functions on one object of the library. */
record Definitions(Library library, ScriptableObject owner) {
  /** What a function does. It may return a traversal, a term or a filter, or a script's value. */
  interface Body {
    @Nullable Object call(Call call);
  }

  /** Defines a function under exactly this name. */
  void function(String name, Body body) {
    library.define(
        owner,
        name,
        (context, scope, self, args) -> {
          Session session = (Session) Sandbox.host(context);
          try {
            return session.handleOf(body.call(new Call(session, name, self, args)));
          } catch (QueryException invalid) {
            // The script's own mistake, which it may catch.
            RuntimeException error =
                ScriptRuntime.constructError("Error", name + "(): " + invalid.getMessage());
            error.initCause(invalid);
            throw error;
          }
        });
  }

  /** Defines a method under each name, and under its old spelling with a capital. */
  void method(String names, Body body) {
    for (String name : names.split(" ", -1)) {
      function(name, body);
      if (Character.isLowerCase(name.charAt(0))) {
        function(Character.toUpperCase(name.charAt(0)) + name.substring(1), body);
      }
    }
  }
}
