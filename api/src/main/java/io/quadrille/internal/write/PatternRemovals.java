package io.quadrille.internal.write;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Wildcard;
import io.quadrille.internal.store.SystemQuads;
import io.quadrille.spi.Position;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;

/** A transaction's removals by pattern, indexed so that each quad is checked in constant time. */
final class PatternRemovals {
  static final long NEVER = -1;

  private final Map<QuadPattern, NavigableSet<Long>> stepsByPattern = new LinkedHashMap<>();

  /** Bit n is set if some pattern fixes just the positions in the mask n. */
  private int shapes;

  void add(QuadPattern pattern, long step) {
    stepsByPattern.computeIfAbsent(pattern, unused -> new TreeSet<>()).add(step);
    int mask = 0;
    for (Position position : Position.ALL) {
      mask |= pattern.slots().get(position.index()) == Wildcard.ANY ? 0 : 1 << position.index();
    }
    shapes |= 1 << mask;
  }

  Set<QuadPattern> patterns() {
    return stepsByPattern.keySet();
  }

  /** The latest step before this one at which a pattern removed the quad, or {@link #NEVER}. */
  long latestBefore(long step, Quad quad) {
    long latest = NEVER;
    for (int rest = shapes; rest != 0; rest &= rest - 1) {
      QuadPattern pattern = generalise(quad, Integer.numberOfTrailingZeros(rest));
      NavigableSet<Long> steps = stepsByPattern.get(pattern);
      Long earlier = steps == null ? null : steps.lower(step);
      if (earlier != null && SystemQuads.isVisible(quad, pattern)) {
        latest = Math.max(latest, earlier);
      }
    }
    return latest;
  }

  private static QuadPattern generalise(Quad quad, int mask) {
    List<Slot> exact = QuadPattern.exactly(quad).slots();
    IntFunction<Slot> slot = i -> (mask & (1 << i)) == 0 ? Wildcard.ANY : exact.get(i);
    return QuadPattern.of(slot.apply(0), slot.apply(1), slot.apply(2), slot.apply(3));
  }
}
