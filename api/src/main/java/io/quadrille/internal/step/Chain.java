package io.quadrille.internal.step;

import io.quadrille.QueryException;
import io.quadrille.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A start and its steps. Chains that extend one another share their common part. */
public final class Chain {
  /** Bounds the depth of the engine's recursion, and the time that planning takes. */
  public static final int MAX_STEPS = 1000;

  /** Starts at every node. */
  public static final Chain EMPTY = new Chain(null, null, 0);

  private record Link(Step step, @Nullable Link previous) {}

  private final @Nullable List<Term> starts;
  private final @Nullable Link last;
  private final int weight;

  private Chain(@Nullable List<Term> starts, @Nullable Link last, int weight) {
    this.starts = starts;
    this.last = last;
    this.weight = weight;
  }

  public static Chain startingAt(List<Term> starts) {
    return new Chain(starts, null, 0);
  }

  public static int requireWithinLimit(int steps) {
    if (steps > MAX_STEPS) {
      throw new QueryException(
          "A query may have at most "
              + MAX_STEPS
              + " steps or patterns, counting those of its arguments");
    }
    return steps;
  }

  public Chain then(Step step) {
    return new Chain(
        starts, new Link(step, last), requireWithinLimit(weight + 1 + step.nestedWeight()));
  }

  /** The start terms, or null for every node. */
  public @Nullable List<Term> starts() {
    return starts;
  }

  public List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    for (Link link = last; link != null; link = link.previous()) {
      steps.add(link.step());
    }
    Collections.reverse(steps);
    return steps;
  }

  /** The steps as a morphism applies them, with the start terms as a first restriction. */
  public List<Step> asMorphism() {
    List<Step> steps = steps();
    if (starts != null) {
      steps.add(0, new Step.Is(Choice.distinct(starts)));
    }
    return steps;
  }

  int weight() {
    return weight;
  }

  @Override
  public String toString() {
    return "V"
        + (starts == null ? "[]" : starts)
        + steps().stream().map(step -> "." + step).collect(Collectors.joining());
  }
}
