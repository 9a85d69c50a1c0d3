package io.quadrille.conformance.internal.oracle;

import static io.quadrille.Traversal.morphism;

import io.quadrille.GraphView;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.conformance.internal.harness.Shrinker;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A traversal as data.
 *
 * @param starts the start terms, or null for every node
 */
public record Walk(@Nullable List<Term> starts, List<Step> steps) {
  public Traversal on(GraphView graph) {
    return extend(starts == null ? graph.v() : graph.v(starts), graph);
  }

  Traversal asArgument(GraphView graph) {
    return extend(starts == null ? morphism() : graph.v(starts), graph);
  }

  /** With fewer steps, or fewer start terms. */
  Stream<Walk> shorter() {
    return Stream.concat(
        Shrinker.cuts(steps).map(fewer -> new Walk(starts, fewer)),
        Stream.ofNullable(starts).flatMap(Shrinker::cuts).map(fewer -> new Walk(fewer, steps)));
  }

  @Override
  public String toString() {
    return "v("
        + (starts == null ? "" : Shrinker.brief(starts))
        + ")"
        + steps.stream().map(step -> "." + step).collect(Collectors.joining());
  }

  private Traversal extend(Traversal start, GraphView graph) {
    Traversal traversal = start;
    for (Step step : steps) {
      traversal = step.addTo(traversal, graph);
    }
    return traversal;
  }
}
