package io.quadrille.internal.store;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Variable;
import io.quadrille.Wildcard;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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

  /** The pattern as one probe; empty if the reader knows that one of its terms is not stored. */
  public static Optional<Probes> encode(QuadPattern pattern, IdReader reader) {
    List<Slot> slots = pattern.slots();
    List<Term> terms = new ArrayList<>(slots.size());
    for (Slot slot : slots) {
      if (slot instanceof Term term) {
        terms.add(term);
      }
    }
    long[] known = reader.encode(terms);
    long[] ids = new long[slots.size()];
    for (int i = 0, term = 0; i < ids.length; i++) {
      if (slots.get(i) instanceof Term) {
        ids[i] = known[term++];
        if (ids[i] == IdReader.NONE) {
          return Optional.empty();
        }
      } else {
        ids[i] = slots.get(i) == Wildcard.NO_LABEL ? IdReader.NONE : IdReader.ANY;
      }
    }
    return Optional.of(Probes.of(ids[0], ids[1], ids[2], ids[3]));
  }

  /** The reader's estimate for a pattern. */
  public static long estimate(QuadPattern pattern, IdReader reader) {
    return encode(pattern, reader).map(probe -> estimate(probe, reader)).orElse(0L);
  }

  /** The reader's estimate for a single probe. */
  public static long estimate(Probes probe, IdReader reader) {
    return reader.estimate(
        probe.id(Position.SUBJECT, 0),
        probe.id(Position.PREDICATE, 0),
        probe.id(Position.OBJECT, 0),
        probe.id(Position.LABEL, 0));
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
