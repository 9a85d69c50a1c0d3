package io.quadrille.benchmarks.store;

import io.quadrille.Direction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The length of a shortest path for the peers, as SPARQL has no way to ask for it. It searches from
 * both ends, grows the smaller frontier, and stops at the first node that both have seen.
 */
final class TwoEndedSearch {
  /** A store's own nodes, and their edges as its API gives them without SPARQL. */
  interface Edges<N> {
    /** Whether the test holds for some neighbour. It is not asked again once it does. */
    boolean anyMatch(N node, Direction direction, Predicate<N> test);
  }

  private TwoEndedSearch() {}

  static <N> int distance(N from, N to, Edges<N> edges) {
    if (from.equals(to)) {
      return 0;
    }
    Side<N> source = new Side<>(from, Direction.OUT);
    Side<N> target = new Side<>(to, Direction.IN);
    for (int hops = 1; !source.frontier.isEmpty() && !target.frontier.isEmpty(); hops++) {
      boolean met =
          source.frontier.size() <= target.frontier.size()
              ? source.growsInto(target, edges)
              : target.growsInto(source, edges);
      if (met) {
        return hops;
      }
    }
    return -1;
  }

  private static final class Side<N> {
    private final Direction direction;
    private final Set<N> seen = new HashSet<>();
    private List<N> frontier;

    Side(N end, Direction direction) {
      this.direction = direction;
      this.frontier = List.of(end);
      seen.add(end);
    }

    boolean growsInto(Side<N> other, Edges<N> edges) {
      List<N> next = new ArrayList<>();
      Predicate<N> meets =
          node -> {
            if (seen.add(node)) {
              next.add(node);
            }
            return other.seen.contains(node);
          };
      for (N node : frontier) {
        if (edges.anyMatch(node, direction, meets)) {
          return true;
        }
      }
      frontier = next;
      return false;
    }
  }
}
