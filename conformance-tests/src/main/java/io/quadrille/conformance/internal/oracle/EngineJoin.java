package io.quadrille.conformance.internal.oracle;

import static io.quadrille.Vocabulary.SYSTEM_LABEL;
import static io.quadrille.Wildcard.ANY;
import static io.quadrille.Wildcard.NO_LABEL;

import io.quadrille.GraphView;
import io.quadrille.Match;
import io.quadrille.QuadPattern;
import io.quadrille.Row;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Variable;
import io.quadrille.conformance.internal.oracle.Offer.Pattern;
import io.quadrille.conformance.internal.oracle.Offer.Place;
import io.quadrille.spi.JoinOffer;
import io.quadrille.spi.Position;
import java.util.List;
import java.util.Optional;

/** An offer that a store has not taken, as a query for the engine to run on that store. */
final class EngineJoin {
  private EngineJoin() {}

  /**
   * The nearest offer that {@code match} can say: a place is a variable or one term, a label's
   * variable needs a label, and the hidden label is the system's.
   */
  static Offer nearest(Offer offer) {
    return new Offer(
        offer.patterns().stream().map(EngineJoin::nearest).toList(),
        offer.tests(),
        offer.returned(),
        offer.limit());
  }

  /** The query of an offer that {@link #nearest} gave. Its rows have every variable. */
  static Match of(Offer offer, GraphView graph) {
    Match match =
        graph.match(
            offer.patterns().stream()
                .map(pattern -> pattern.places().stream().map(EngineJoin::slot).toList())
                .map(
                    slots -> QuadPattern.of(slots.get(0), slots.get(1), slots.get(2), slots.get(3)))
                .toArray(QuadPattern[]::new));
    for (JoinOffer.Test test : offer.tests()) {
      match = match.filter(variable(test.variable()), test.filter());
    }
    return match.limit(offer.limit().orElse(0));
  }

  static List<Optional<Term>> project(Row row, List<Integer> variables) {
    return variables.stream().map(number -> Optional.of(row.get(variable(number)))).toList();
  }

  private static Pattern nearest(Pattern pattern) {
    List<Place> places =
        pattern.places().stream()
            .map(
                place ->
                    new Place(
                        place.variable(),
                        place.terms().stream()
                            .limit(place.variable().isPresent() ? 0 : 1)
                            .toList()))
            .toList();
    return new Pattern(
        places,
        places.get(Position.LABEL.index()).variable().isPresent(),
        Optional.of(SYSTEM_LABEL));
  }

  private static Slot slot(Place place) {
    if (place.variable().isPresent()) {
      return variable(place.variable().getAsInt());
    }
    return place.terms().isEmpty()
        ? ANY
        : place.terms().get(0).map(Slot.class::cast).orElse(NO_LABEL);
  }

  private static Variable variable(int number) {
    return new Variable("v" + number);
  }
}
