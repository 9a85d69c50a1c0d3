package io.quadrille.conformance.internal.oracle;

import static io.quadrille.conformance.internal.harness.Shrinker.brief;
import static io.quadrille.conformance.internal.harness.Shrinker.cuts;

import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.conformance.internal.harness.IdLevel;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.JoinOffer;
import io.quadrille.spi.Position;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * A {@link JoinOffer} in terms, with what nested loops make of it. An empty term is no label.
 *
 * @param returned the variables that the join is opened for
 */
public record Offer(
    List<Pattern> patterns,
    List<JoinOffer.Test> tests,
    List<Integer> returned,
    OptionalLong limit) {
  /** With no terms, any may stand there. */
  public record Place(OptionalInt variable, List<Optional<Term>> terms) {
    public static final Place OPEN = new Place(OptionalInt.empty(), List.of());

    public static Place binding(int variable) {
      return new Place(OptionalInt.of(variable), List.of());
    }

    public static Place among(List<Term> terms) {
      return new Place(OptionalInt.empty(), terms.stream().map(Optional::of).toList());
    }

    @Override
    public String toString() {
      List<String> words =
          terms.stream().map(term -> term.map(Term::toString).orElse("none")).toList();
      String list = terms.isEmpty() ? "" : brief(words);
      return variable.isPresent() ? "?" + variable.getAsInt() + list : terms.isEmpty() ? "*" : list;
    }
  }

  public record Pattern(List<Place> places, boolean needsLabel, Optional<Term> excludedLabel) {
    /** One that takes any label, or none. */
    public static Pattern of(Place subject, Place predicate, Place object) {
      return new Pattern(List.of(subject, predicate, object, Place.OPEN), false, Optional.empty());
    }

    @Override
    public String toString() {
      return places
          + (needsLabel ? " with a label" : "")
          + excludedLabel.map(label -> " but not " + label).orElse("");
    }
  }

  /** In the reader's ids. Empty if the engine would not offer it, as a place can match nothing. */
  Optional<JoinOffer> inIds(IdLevel ids) {
    List<JoinOffer.Pattern> offered = new ArrayList<>();
    for (Pattern pattern : patterns) {
      List<JoinOffer.Place> places = new ArrayList<>();
      for (Place place : pattern.places()) {
        List<Long> known = idsOf(place.terms(), ids);
        if (known.isEmpty() != place.terms().isEmpty()) {
          return Optional.empty();
        }
        places.add(new JoinOffer.Place(place.variable(), known));
      }
      OptionalLong excluded =
          pattern.excludedLabel().stream()
              .mapToLong(ids::id)
              .filter(id -> id != IdReader.NONE)
              .findAny();
      offered.add(new JoinOffer.Pattern(places, pattern.needsLabel(), excluded));
    }
    return Optional.of(new JoinOffer(offered, tests));
  }

  /** Every combination of quads that fits, before the tests. */
  List<Map<Integer, Optional<Term>>> rows(Collection<Quad> quads) {
    List<Map<Integer, Optional<Term>>> rows = List.of(Map.of());
    for (Pattern pattern : patterns) {
      List<Quad> fitting = quads.stream().filter(quad -> fits(pattern, quad)).toList();
      List<Map<Integer, Optional<Term>>> extended = new ArrayList<>();
      for (Map<Integer, Optional<Term>> row : rows) {
        fitting.forEach(quad -> bind(row, pattern, quad).ifPresent(extended::add));
        NoAnswer.ifTooMany(extended.size());
      }
      rows = extended;
    }
    return rows;
  }

  Stream<Offer> smaller() {
    return Stream.of(
            cuts(tests).map(fewer -> new Offer(patterns, fewer, returned, limit)),
            cuts(returned).map(fewer -> new Offer(patterns, tests, fewer, limit)),
            cuts(patterns).map(fewer -> new Offer(fewer, tests, returned, limit)),
            limit.stream()
                .mapToObj(unused -> new Offer(patterns, tests, returned, OptionalLong.empty())))
        .flatMap(offers -> offers)
        .filter(Offer::isValid);
  }

  @Override
  public String toString() {
    List<String> filters =
        tests.stream().map(test -> "?" + test.variable() + " " + test.filter()).toList();
    return "join of %s, testing %s, returning %s%s"
        .formatted(
            patterns, filters, returned, limit.isPresent() ? ", limit " + limit.getAsLong() : "");
  }

  private boolean isValid() {
    List<Integer> bound =
        patterns.stream()
            .flatMap(pattern -> pattern.places().stream())
            .flatMap(place -> place.variable().stream().boxed())
            .toList();
    return !patterns.isEmpty()
        && bound.containsAll(returned)
        && tests.stream().allMatch(test -> bound.contains(test.variable()));
  }

  private static List<Long> idsOf(List<Optional<Term>> terms, IdLevel ids) {
    List<Long> known = new ArrayList<>();
    for (long id : ids.reader().encode(terms.stream().flatMap(Optional::stream).toList())) {
      if (id != IdReader.NONE) {
        known.add(id);
      }
    }
    if (terms.contains(Optional.<Term>empty())) {
      known.add(IdReader.NONE);
    }
    return known;
  }

  private static boolean fits(Pattern pattern, Quad quad) {
    Optional<Term> label = at(Position.LABEL, quad);
    return (label.isPresent() ? !label.equals(pattern.excludedLabel()) : !pattern.needsLabel())
        && Position.ALL.stream()
            .allMatch(
                position -> {
                  List<Optional<Term>> allowed = pattern.places().get(position.index()).terms();
                  return allowed.isEmpty() || allowed.contains(at(position, quad));
                });
  }

  private static Optional<Map<Integer, Optional<Term>>> bind(
      Map<Integer, Optional<Term>> row, Pattern pattern, Quad quad) {
    Map<Integer, Optional<Term>> bound = new HashMap<>(row);
    for (Position position : Position.ALL) {
      OptionalInt variable = pattern.places().get(position.index()).variable();
      Optional<Term> term = at(position, quad);
      if (variable.isPresent()
          && !bound.computeIfAbsent(variable.getAsInt(), unused -> term).equals(term)) {
        return Optional.empty();
      }
    }
    return Optional.of(bound);
  }

  private static Optional<Term> at(Position position, Quad quad) {
    return position == Position.LABEL
        ? Optional.ofNullable(quad.label())
        : Optional.of(quad.terms().get(position.index()));
  }
}
