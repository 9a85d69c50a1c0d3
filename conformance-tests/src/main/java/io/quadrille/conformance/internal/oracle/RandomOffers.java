package io.quadrille.conformance.internal.oracle;

import static io.quadrille.Vocabulary.SYSTEM_LABEL;

import io.quadrille.Term;
import io.quadrille.conformance.internal.oracle.Offer.Pattern;
import io.quadrille.conformance.internal.oracle.Offer.Place;
import io.quadrille.spi.JoinOffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Offers of every form that {@link JoinOffer} allows, also those that the planner seldom makes. */
public final class RandomOffers {
  private static final int SHARED_VARIABLES = 4;

  private final Random random;
  private final Dice dice;

  public RandomOffers(Random random, QuadIndex graph) {
    this.random = random;
    this.dice = new Dice(random, graph);
  }

  public Offer next() {
    List<Pattern> patterns = IntStream.range(0, 1 + dice.below(3)).mapToObj(this::pattern).toList();
    List<Integer> variables =
        patterns.stream()
            .flatMap(pattern -> pattern.places().stream())
            .flatMap(place -> place.variable().stream().boxed())
            .distinct()
            .toList();
    List<JoinOffer.Test> tests =
        variables.stream()
            .filter(variable -> variable < SHARED_VARIABLES && dice.oneIn(6))
            .map(variable -> new JoinOffer.Test(variable, dice.filter()))
            .toList();
    List<Integer> returned = new ArrayList<>(variables);
    returned.removeIf(variable -> dice.oneIn(4));
    Collections.shuffle(returned, random);
    OptionalLong limit = dice.oneIn(3) ? OptionalLong.of(1 + dice.below(5)) : OptionalLong.empty();
    return new Offer(patterns, tests, returned, limit);
  }

  private Pattern pattern(int number) {
    List<Integer> unused = new ArrayList<>(IntStream.range(0, SHARED_VARIABLES).boxed().toList());
    Collections.shuffle(unused, random);
    Place subject = place(dice.oneIn(8) ? -1 : unused.get(0), 6, () -> dice.anyQuad().subject());
    Place predicate = place(dice.oneIn(6) ? unused.get(1) : -1, 2, dice::predicate);
    Place object = place(dice.oneIn(5) ? -1 : unused.get(2), 6, () -> dice.anyQuad().object());
    boolean needsLabel = dice.oneIn(4);
    // A label that may be absent has a variable of its own.
    int labelVariable = needsLabel ? unused.get(3) : SHARED_VARIABLES + number;
    Place label = place(dice.oneIn(3) ? labelVariable : -1, 6, dice::label);
    if (!needsLabel && dice.oneIn(5)) {
      label =
          new Place(
              label.variable(),
              Stream.concat(label.terms().stream(), Stream.of(Optional.<Term>empty())).toList());
    }
    Optional<Term> excluded =
        dice.oneIn(2) ? Optional.of(dice.oneIn(2) ? SYSTEM_LABEL : dice.label()) : Optional.empty();
    return new Pattern(List.of(subject, predicate, object, label), needsLabel, excluded);
  }

  /** Binds the variable unless it is negative, and has a list of terms once in so many times. */
  private Place place(int variable, int listedOneIn, Supplier<Term> term) {
    List<Term> terms = dice.oneIn(listedOneIn) ? dice.some(term) : List.of();
    return new Place(
        variable < 0 ? OptionalInt.empty() : OptionalInt.of(variable),
        terms.stream().distinct().map(Optional::of).toList());
  }
}
