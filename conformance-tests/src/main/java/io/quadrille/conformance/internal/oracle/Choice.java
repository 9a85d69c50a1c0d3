package io.quadrille.conformance.internal.oracle;

import io.quadrille.GraphView;
import io.quadrille.Term;
import io.quadrille.Via;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link Via} as data: some terms, the nodes of a walk, or with neither of them, any. */
record Choice(@Nullable List<Term> terms, @Nullable Walk walk, List<String> tags) {
  static final Choice ALL = new Choice(null, null, List.of());

  Via on(GraphView graph) {
    Via via = Via.any();
    if (terms != null) {
      via = Via.of(terms);
    } else if (walk != null) {
      via = Via.of(walk.asArgument(graph));
    }
    return via.tag(tags.toArray(String[]::new));
  }

  @Override
  public String toString() {
    return Objects.toString(terms == null ? walk : terms, "any")
        + (tags.isEmpty() ? "" : " as " + tags);
  }
}
