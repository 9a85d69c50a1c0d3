package io.quadrille.internal.step;

import io.quadrille.QueryException;
import java.util.ArrayList;
import java.util.List;

/** Turns a morphism around. */
public final class Reversal {
  private Reversal() {}

  public static Chain of(Chain morphism) {
    List<Step> steps = new ArrayList<>();
    List<Choice> contexts = new ArrayList<>();
    Choice context = Choice.ANY;
    for (Step step : morphism.asMorphism()) {
      if (step instanceof Step.LabelContext change) {
        context = change.labels();
      } else {
        steps.add(step);
        contexts.add(context);
      }
    }

    Chain reversed = Chain.EMPTY;
    context = Choice.ANY;
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (!contexts.get(i).equals(context)) {
        context = contexts.get(i);
        reversed = reversed.then(new Step.LabelContext(context));
      }
      reversed = reversed.then(reverse(steps.get(i)));
    }
    return reversed;
  }

  private static Step reverse(Step step) {
    if (step instanceof Step.Hop hop) {
      return new Step.Hop(hop.direction().reversed(), hop.predicates());
    }
    if (step instanceof Step.Follow follow) {
      return new Step.Follow(of(follow.chain()));
    }
    if (step instanceof Step.Repeat repeat) {
      return new Step.Repeat(of(repeat.chain()), repeat.maxDepth(), repeat.depthTags());
    }
    if (step instanceof Step.Back
        || step instanceof Step.Labels
        || step instanceof Step.Predicates) {
      throw new QueryException(
          "A morphism with back, labels, inPredicates or outPredicates cannot be followed in reverse");
    }
    return step;
  }
}
