package io.quadrille.conformance.model;

import io.quadrille.Commit;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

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

  private final List<Life> all = new ArrayList<>();
  private final Map<Term, List<Life>> byTerm = new HashMap<>();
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
        for (Term term : Set.copyOf(quad.terms())) {
          byTerm.computeIfAbsent(term, unused -> new ArrayList<>()).add(life);
        }
        added++;
      }
    }
    version = added + removed > 0 ? next : version;
    return new Commit(version, added, removed);
  }

  synchronized List<Quad> match(QuadPattern pattern, long atVersion) {
    List<Life> candidates = all;
    for (Slot slot : pattern.slots()) {
      List<Life> using = slot instanceof Term term ? byTerm.getOrDefault(term, List.of()) : all;
      candidates = using.size() < candidates.size() ? using : candidates;
    }
    return candidates.stream()
        .filter(life -> life.added <= atVersion && atVersion < life.removed)
        .map(life -> life.quad)
        .filter(pattern::matches)
        .toList();
  }
}
