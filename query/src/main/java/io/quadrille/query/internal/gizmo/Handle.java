package io.quadrille.query.internal.gizmo;

import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/** Stands in a script for a path, a term, a filter or the graph, and shows nothing of it. */
@SuppressWarnings("serial") // Rhino's objects are serializable, but these never are serialized.
final class Handle extends ScriptableObject {
  static final String GRAPH = "graph";
  static final String PATH = "path";
  static final String TERM = "term";
  static final String FILTER = "filter";

  private final String kind;
  private final Object value;

  Handle(Scriptable scope, Scriptable prototype, String kind, Object value) {
    super(scope, prototype);
    this.kind = kind;
    this.value = value;
  }

  /** What the handle stands for, or any other value as it is. */
  static @Nullable Object unwrap(@Nullable Object value) {
    return value instanceof Handle handle ? handle.value : value;
  }

  @Override
  public String getClassName() {
    return kind;
  }
}
