package io.quadrille.internal.store;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Variable;
import io.quadrille.Wildcard;
import io.quadrille.spi.Snapshot;
import java.util.List;

/** Questions about patterns without variables. */
public final class Patterns {
  private Patterns() {}

  /** The four patterns that find the quads in which a term stands. */
  public static List<QuadPattern> using(Term term) {
    Slot any = Wildcard.ANY;
    return List.of(
        QuadPattern.of(term, any, any),
        QuadPattern.of(any, any, term),
        QuadPattern.of(any, term, any),
        QuadPattern.of(any, any, any, term));
  }

  public static boolean exists(Snapshot snapshot, QuadPattern pattern) {
    try (Cursor<Quad> quads = snapshot.match(pattern)) {
      return quads.hasNext();
    }
  }

  public static QuadPattern requireNoVariables(QuadPattern pattern) {
    for (Slot slot : pattern.slots()) {
      if (slot instanceof Variable) {
        throw new IllegalArgumentException(
            "Only match takes variables; write Wildcard.ANY in place of " + slot);
      }
    }
    return pattern;
  }
}
