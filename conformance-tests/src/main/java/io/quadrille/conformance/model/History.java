package io.quadrille.conformance.model;

import io.quadrille.Commit;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.spi.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Every quad that was ever stored, with the versions at which it was there. Thread-safe. */
final class History {
  private static final class Life {
    final Quad quad;
    final long added;
    long removed = Long.MAX_VALUE;

    Life(Quad quad, long added) {
      this.quad = quad;
      this.added = added;
    }
  }

  private record Use(int position, Term term) {}

  private final List<Life> all = new ArrayList<>();
  private final Map<Use, List<Life>> byUse = new HashMap<>();
  private final Map<Quad, Life> present = new HashMap<>();
  private long version;

  synchronized long version() {
    return version;
  }

  synchronized Commit commit(List<Quad> additions, List<Quad> removals) {
    long next = version + 1;
    long added = 0;
    long removed = 0;
    for (Quad quad : removals) {
      Life life = present.remove(quad);
      if (life != null) {
        life.removed = next;
        removed++;
      }
    }
    for (Quad quad : additions) {
      Life life = new Life(quad, next);
      if (present.putIfAbsent(quad, life) == null) {
        all.add(life);
        List<Term> terms = quad.terms();
        for (int i = 0; i < terms.size(); i++) {
          byUse.computeIfAbsent(new Use(i, terms.get(i)), unused -> new ArrayList<>()).add(life);
        }
        added++;
      }
    }
    version = added + removed > 0 ? next : version;
    return new Commit(version, added, removed);
  }

  /** The quads that fitted the pattern at a version, found as they are asked for. */
  synchronized Iterator<Quad> match(QuadPattern pattern, long atVersion) {
    List<Life> fewest = all;
    for (Position position : Position.ALL) {
      if (pattern.slots().get(position.index()) instanceof Term term) {
        List<Life> using = byUse.getOrDefault(new Use(position.index(), term), List.of());
        fewest = using.size() < fewest.size() ? using : fewest;
      }
    }
    // The lists only grow, so an index into one stays valid.
    List<Life> candidates = fewest;
    return IntStream.range(0, candidates.size())
        .mapToObj(index -> quadAt(candidates, index, atVersion))
        .filter(quad -> quad != null && pattern.matches(quad))
        .iterator();
  }

  private synchronized @Nullable Quad quadAt(List<Life> lives, int index, long atVersion) {
    Life life = lives.get(index);
    return life.added <= atVersion && atVersion < life.removed ? life.quad : null;
  }
}
