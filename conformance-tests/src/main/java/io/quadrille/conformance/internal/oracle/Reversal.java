package io.quadrille.conformance.internal.oracle;

import io.quadrille.QueryException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The morphism that {@code followReverse} follows. */
final class Reversal {
  private Reversal() {}

  static Walk of(Walk morphism) {
    Deque<Step> steps = new ArrayDeque<>();
    if (morphism.starts() != null) {
      steps.add(new Step.Is(morphism.starts()));
    }
    Choice context = Choice.ALL;
    for (Step step : morphism.steps()) {
      if (step instanceof Step.LabelContext next) {
        // Going backwards, this is where the earlier context begins.
        steps.addFirst(new Step.LabelContext(context));
        context = next.labels();
      } else {
        steps.addFirst(of(step));
      }
    }
    steps.addFirst(new Step.LabelContext(context));
    return new Walk(null, List.copyOf(steps));
  }

  private static Step of(Step step) {
    if (step instanceof Step.Hop hop) {
      return new Step.Hop(hop.direction().reversed(), hop.via());
    } else if (step instanceof Step.Follow follow) {
      return new Step.Follow(of(follow.morphism()));
    } else if (step instanceof Step.FollowReverse reverse) {
      return new Step.Follow(of(of(reverse.morphism())));
    } else if (step instanceof Step.FollowRecursive recursive) {
      return new Step.FollowRecursive(
          of(recursive.morphism()), recursive.maxDepth(), recursive.depthTags());
    } else if (step instanceof Step.Back
        || step instanceof Step.Labels
        || step instanceof Step.Predicates) {
      throw new QueryException(step + " has no reverse");
    }
    return step;
  }
}
