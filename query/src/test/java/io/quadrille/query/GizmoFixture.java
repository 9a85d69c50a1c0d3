package io.quadrille.query;

import io.quadrille.language.QueryLanguage;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs Gizmo, and shows its rows briefly. */
abstract class GizmoFixture extends QueryFixture {
  static final QueryLanguage GIZMO = QueryLanguage.named("gizmo");

  GizmoFixture() {
    super(GIZMO);
  }

  /** The rows of a path, sorted, each as its node and then its other tags: {@code <a>,tag=<b>}. */
  String rows(String path) {
    return run(path + ".all()").stream()
        .map(row -> describe((Map<?, ?>) row))
        .sorted()
        .collect(Collectors.joining(" "));
  }

  private static String describe(Map<?, ?> row) {
    return row.get("id")
        + row.entrySet().stream()
            .filter(tag -> !tag.getKey().equals("id"))
            .map(tag -> "," + tag)
            .collect(Collectors.joining());
  }
}
