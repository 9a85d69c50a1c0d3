package io.quadrille.conformance.internal.oracle;

import io.quadrille.Quad;
import io.quadrille.Route;
import io.quadrille.Term;
import io.quadrille.conformance.internal.oracle.QuadIndex.Edge;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code shortestPath}: the least route to every node, one hop longer in each round. */
final class Routes {
  private static final Comparator<Quad> QUADS =
      Comparator.comparing(Quad::subject)
          .thenComparing(Quad::predicate)
          .thenComparing(Quad::object)
          .thenComparing(
              quad -> Stream.ofNullable(quad.label()).toList(),
              lexicographic(Comparator.<Term>naturalOrder()));

  private static final Comparator<Route> LEAST =
      Comparator.comparing(Route::nodes, lexicographic(Comparator.<Term>naturalOrder()))
          .thenComparing(Route::quads, lexicographic(QUADS));

  private Routes() {}

  static Optional<Route> shortest(
      List<Term> starts, List<Term> targets, Function<Term, List<Edge>> edges) {
    Set<Term> seen = new HashSet<>();
    Map<Term, Route> level = new HashMap<>();
    starts.forEach(start -> level.put(start, new Route(List.of(start), List.of())));
    while (!level.isEmpty() && targets.stream().noneMatch(level::containsKey)) {
      Map<Term, Route> previous = Map.copyOf(level);
      seen.addAll(previous.keySet());
      level.clear();
      previous.forEach(
          (node, route) -> {
            for (Edge edge : edges.apply(node)) {
              if (!seen.contains(edge.end())) {
                Route longer =
                    new Route(
                        append(route.nodes(), edge.end()), append(route.quads(), edge.quad()));
                level.merge(
                    edge.end(),
                    longer,
                    (one, other) -> LEAST.compare(one, other) <= 0 ? one : other);
              }
            }
          });
    }
    return targets.stream().flatMap(target -> Stream.ofNullable(level.get(target))).min(LEAST);
  }

  static <T> Comparator<List<T>> lexicographic(Comparator<T> items) {
    return (left, right) ->
        IntStream.range(0, Math.min(left.size(), right.size()))
            .map(i -> items.compare(left.get(i), right.get(i)))
            .filter(order -> order != 0)
            .findFirst()
            .orElse(left.size() - right.size());
  }

  private static <T> List<T> append(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
