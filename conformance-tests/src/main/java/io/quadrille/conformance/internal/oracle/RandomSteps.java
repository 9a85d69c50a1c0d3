package io.quadrille.conformance.internal.oracle;

import io.quadrille.Direction;
import io.quadrille.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes up steps, with arguments nested to a given depth. */
final class RandomSteps {
  private static final List<String> TAGS = List.of("x", "y", "z");
  // One step never binds a name twice, for which the manual has no rule. Only tag uses them all.
  private static final List<String> PREDICATE_TAGS = List.of("via");
  private static final List<String> LABEL_TAGS = List.of("label");
  private static final List<String> ANY_TAG = List.of("x", "y", "z", "via", "label");

  private final Dice dice;

  RandomSteps(Dice dice) {
    this.dice = dice;
  }

  Walk start() {
    return new Walk(dice.oneIn(3) ? null : dice.some(dice::node), List.of());
  }

  /** One step to follow the earlier ones, or a few that belong together. */
  List<Step> next(List<Step> earlier, int depth) {
    int kind = dice.below(depth > 0 ? 28 : 20);
    return switch (kind) {
      case 0 ->
          dice.oneIn(3)
              ? List.of(new Step.Order(), page(), page())
              : List.of(new Step.Order(), page());
      case 1 -> List.of(new Step.Order(), new Step.Unique());
      case 2 -> List.of(new Step.Tag(dice.pick(TAGS)), hop(depth));
      case 3, 4 -> List.of(back(earlier));
      default -> List.of(kind < 20 ? plain(depth) : nested(depth - 1));
    };
  }

  Walk argument(int depth) {
    return new Walk(start().starts(), chain(dice.below(4), depth));
  }

  Choice predicates(int depth) {
    return choice(dice::predicate, PREDICATE_TAGS, depth);
  }

  private Step plain(int depth) {
    Direction side = dice.oneIn(2) ? Direction.OUT : Direction.IN;
    return switch (dice.below(22)) {
      case 0 -> new Step.Is(dice.some(dice::node));
      case 1 -> new Step.Passing(dice.filter());
      case 2, 3 ->
          new Step.Has(side, predicates(depth), dice.oneIn(3) ? List.of() : dice.some(dice::node));
      case 4 -> new Step.HasPassing(side, predicates(depth), dice.filter());
      case 5 -> new Step.Save(side, predicates(depth), dice.pick(TAGS));
      case 6, 7 -> new Step.SaveOptional(side, predicates(depth), dice.pick(TAGS));
      case 8 -> new Step.SavePredicates(side, dice.pick(TAGS));
      case 9 -> dice.oneIn(3) ? new Step.Labels() : new Step.Predicates(side);
      case 10, 11 -> new Step.LabelContext(choice(dice::label, LABEL_TAGS, depth));
      case 12, 13 -> new Step.Tag(dice.pickEarly(ANY_TAG));
      case 14 -> new Step.Unique();
      case 15 -> new Step.Order();
      case 16 -> page();
      default -> hop(depth);
    };
  }

  private Step nested(int depth) {
    return switch (dice.below(6)) {
      case 0 -> new Step.Intersect(argument(depth));
      case 1 -> new Step.Union(argument(depth));
      case 2 -> new Step.Except(argument(depth));
      case 3 -> new Step.Follow(anyMorphism(depth));
      case 4 -> new Step.FollowReverse(anyMorphism(depth));
      default ->
          new Step.FollowRecursive(anyMorphism(depth), dice.below(4), maybe(List.of("depth")));
    };
  }

  private Walk anyMorphism(int depth) {
    List<Step> steps = chain(dice.below(3), depth);
    steps.add(dice.below(steps.size() + 1), hop(depth));
    return new Walk(dice.oneIn(6) ? dice.some(dice::node) : null, steps);
  }

  private List<Step> chain(int length, int depth) {
    List<Step> steps = new ArrayList<>();
    while (steps.size() < length) {
      steps.addAll(next(steps, depth));
    }
    return steps;
  }

  private Step hop(int depth) {
    return new Step.Hop(
        dice.pickEarly(List.of(Direction.OUT, Direction.IN, Direction.BOTH)), predicates(depth));
  }

  private Step page() {
    int count = dice.pickEarly(List.of(2, 1, 5, 1_030, 0));
    return dice.oneIn(3) ? new Step.Skip(count) : new Step.Limit(count);
  }

  /** Returns to a tag of this chain, or sets one if there is none. */
  private Step back(List<Step> earlier) {
    List<String> names = tagsOf(earlier).toList();
    return names.isEmpty() ? new Step.Tag(dice.pick(TAGS)) : new Step.Back(dice.pick(names));
  }

  private static Stream<String> tagsOf(List<Step> steps) {
    return steps.stream()
        .flatMap(
            step -> {
              if (step instanceof Step.Follow follow) {
                return tagsOf(follow.morphism().steps());
              }
              return step instanceof Step.Tag tag ? Stream.of(tag.name()) : Stream.empty();
            });
  }

  private Choice choice(Supplier<Term> term, List<String> tags, int depth) {
    if (depth > 0 && dice.oneIn(8)) {
      Walk nodes =
          new Walk(dice.oneIn(2) ? null : dice.some(term), chain(dice.below(2), depth - 1));
      return new Choice(null, nodes, maybe(tags));
    }
    return new Choice(dice.oneIn(4) ? null : dice.some(term), null, maybe(tags));
  }

  private List<String> maybe(List<String> tags) {
    return dice.oneIn(3) ? tags : List.of();
  }
}
