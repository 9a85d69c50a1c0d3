package io.quadrille.conformance.internal.oracle;

import static io.quadrille.Term.iri;

import io.quadrille.Filter;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.conformance.internal.data.Graphs;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random parts of queries. Terms are drawn from the graph's quads, so that most queries match. */
final class Dice {
  private static final Term UNKNOWN = iri("unknown");

  private final Random random;
  private final List<Quad> quads;

  Dice(Random random, QuadIndex graph) {
    this.random = random;
    this.quads = graph.quads();
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int chances) {
    return below(chances) == 0;
  }

  <T> T pick(List<T> choices) {
    return Graphs.pick(random, choices);
  }

  /** One of the choices, the earlier ones more often. */
  <T> T pickEarly(List<T> choices) {
    return choices.get(Math.min(below(choices.size()), below(choices.size())));
  }

  Quad anyQuad() {
    return pick(quads);
  }

  Term node() {
    return oneIn(20) ? UNKNOWN : pick(anyQuad().terms());
  }

  Term predicate() {
    return oneIn(20) ? node() : anyQuad().predicate();
  }

  Term label() {
    return Stream.generate(this::anyQuad)
        .limit(8)
        .flatMap(quad -> Stream.ofNullable(quad.label()))
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** Usually one to three terms, possibly with repeats; seldom none, or more than a batch. */
  List<Term> some(Supplier<Term> term) {
    int count =
        oneIn(40) ? pick(List.of(0, Math.min(quads.size(), 3_000))) : pickEarly(List.of(1, 2, 3));
    return Stream.generate(term).limit(count).toList();
  }

  Filter filter() {
    Term bound = node();
    return switch (below(8)) {
      case 0 -> Filter.lessThan(bound);
      case 1 -> Filter.atMost(bound);
      case 2 -> Filter.equalTo(bound);
      case 3 -> Filter.atLeast(bound);
      case 4 -> Filter.greaterThan(bound);
      case 5 -> Filter.like(pick(List.of("%", "?", "n1%", "%a%")));
      case 6 -> Filter.regex("[a-c]");
      default -> Filter.regexWithReferences("[a-c1-5]$");
    };
  }
}
