package io.quadrille.conformance.internal.oracle;

import static io.quadrille.Wildcard.ANY;
import static io.quadrille.Wildcard.NO_LABEL;
import static java.util.Objects.requireNonNull;

import io.quadrille.Direction;
import io.quadrille.Filter;
import io.quadrille.GraphView;
import io.quadrille.Match;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Row;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Variable;
import io.quadrille.conformance.internal.harness.Shrinker;
import io.quadrille.spi.Position;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Random joins on one graph, each with the answer that nested loops give. */
public final class JoinCases {
  private static final int MOST_PATTERNS = 5;
  private static final int MOST_VARIABLES = 6;

  private final Dice dice;
  private final QuadIndex graph;

  public JoinCases(Random random, QuadIndex graph) {
    this.dice = new Dice(random, graph);
    this.graph = graph;
  }

  /** Grows a join pattern by pattern, mostly passing over those that would leave no rows. */
  public Case join() {
    List<QuadPattern> patterns = new ArrayList<>();
    List<Map<String, Term>> rows = List.of(Map.of());
    int length = 1 + dice.below(MOST_PATTERNS);
    for (int tries = 0;
        patterns.isEmpty() || (tries < 3 * length && patterns.size() < length);
        tries++) {
      QuadPattern pattern = patternNear(rows.isEmpty() ? Map.of() : dice.pick(rows));
      try {
        List<Map<String, Term>> joined = extend(rows, pattern, graph);
        if (!joined.isEmpty() || dice.oneIn(10)) {
          patterns.add(dice.below(patterns.size() + 1), pattern);
          rows = joined;
        }
      } catch (NoAnswer tooLarge) {
        // Another pattern is tried in its place.
      }
    }
    return withClauses(patterns, rows);
  }

  private Case withClauses(List<QuadPattern> patterns, List<Map<String, Term>> joined) {
    List<String> all = variablesOf(patterns);
    Map<String, Filter> filters = new TreeMap<>();
    subset(all, 6).forEach(name -> filters.put(name, dice.filter()));
    List<String> select = dice.oneIn(2) ? subset(all, 2) : List.of();
    List<String> selected = select.isEmpty() ? all : select;
    Clauses clauses =
        new Clauses(
            filters,
            select,
            dice.oneIn(3),
            subset(selected, 5),
            dice.pickEarly(List.of(0, 0, 2, 1_030)),
            dice.pickEarly(List.of(0, 0, 1, 7, 1_100)));
    return new Joined(patterns, clauses, clauses.answer(joined, selected));
  }

  private static List<String> variablesOf(List<QuadPattern> patterns) {
    return patterns.stream()
        .flatMap(pattern -> pattern.slots().stream())
        .flatMap(
            slot -> slot instanceof Variable variable ? Stream.of(variable.name()) : Stream.empty())
        .distinct()
        .sorted()
        .toList();
  }

  /** Empty if a clause needs a variable that the patterns lack. */
  private static Optional<Case> answered(
      List<QuadPattern> patterns, Clauses clauses, QuadIndex graph) {
    List<String> all = variablesOf(patterns);
    if (patterns.isEmpty() || !clauses.names().allMatch(all::contains)) {
      return Optional.empty();
    }
    return NoAnswer.orEmpty(
        () -> {
          List<Map<String, Term>> rows = List.of(Map.of());
          for (QuadPattern pattern : patterns) {
            rows = extend(rows, pattern, graph);
          }
          List<String> selected = clauses.select().isEmpty() ? all : clauses.select();
          return new Joined(patterns, clauses, clauses.answer(rows, selected));
        });
  }

  private List<String> subset(List<String> names, int oneIn) {
    List<String> subset = new ArrayList<>();
    names.stream()
        .filter(name -> dice.oneIn(oneIn))
        .forEach(name -> subset.add(dice.below(subset.size() + 1), name));
    return subset;
  }

  /** A pattern that is modelled on a quad which touches the row, so that the two tend to join. */
  private QuadPattern patternNear(Map<String, Term> row) {
    List<QuadIndex.Edge> edges =
        row.isEmpty()
            ? List.of()
            : graph.edges(dice.pick(List.copyOf(row.values())), Direction.BOTH);
    Quad quad = edges.isEmpty() || dice.oneIn(10) ? dice.anyQuad() : dice.pick(edges).quad();
    Slot label = ANY;
    if (dice.oneIn(3)) {
      label = quad.label() == null ? NO_LABEL : slotFor(quad.label(), row);
    }
    return QuadPattern.of(
        slotFor(quad.subject(), row),
        dice.oneIn(4) ? slotFor(quad.predicate(), row) : quad.predicate(),
        slotFor(quad.object(), row),
        label);
  }

  private Slot slotFor(Term term, Map<String, Term> row) {
    List<String> bound = row.keySet().stream().filter(name -> term.equals(row.get(name))).toList();
    if (!bound.isEmpty() && !dice.oneIn(8)) {
      return new Variable(dice.pick(bound));
    }
    return switch (dice.below(10)) {
      case 0 -> ANY;
      case 1 -> dice.oneIn(3) ? dice.node() : term;
      default -> new Variable("v" + dice.below(MOST_VARIABLES));
    };
  }

  private static List<Map<String, Term>> extend(
      List<Map<String, Term>> rows, QuadPattern pattern, QuadIndex graph) {
    List<Map<String, Term>> extended = new ArrayList<>();
    Map<QuadPattern, List<Quad>> matches = new HashMap<>();
    int tried = 0;
    for (Map<String, Term> row : rows) {
      List<Slot> known =
          pattern.slots().stream()
              .map(
                  slot ->
                      slot instanceof Variable variable
                          ? Objects.<Slot>requireNonNullElse(row.get(variable.name()), ANY)
                          : slot)
              .toList();
      QuadPattern probe = QuadPattern.of(known.get(0), known.get(1), known.get(2), known.get(3));
      List<Quad> candidates = matches.computeIfAbsent(probe, graph::matching);
      tried += candidates.size();
      NoAnswer.ifTooMany(tried);
      candidates.forEach(quad -> bind(row, pattern, quad).ifPresent(extended::add));
    }
    return extended;
  }

  private static Optional<Map<String, Term>> bind(
      Map<String, Term> row, QuadPattern pattern, Quad quad) {
    Map<String, Term> bound = new TreeMap<>(row);
    List<Term> terms = quad.terms();
    for (int i = 0; i < Position.ALL.size(); i++) {
      if (pattern.slots().get(i) instanceof Variable variable) {
        if (i == terms.size()
            || !bound.getOrDefault(variable.name(), terms.get(i)).equals(terms.get(i))) {
          return Optional.empty();
        }
        bound.put(variable.name(), terms.get(i));
      }
    }
    return Optional.of(bound);
  }

  /** The clauses of a join. An empty list, or 0, leaves a clause out. */
  record Clauses(
      Map<String, Filter> filters,
      List<String> select,
      boolean distinct,
      List<String> orderBy,
      int skip,
      int limit) {
    Answer<Map<String, Term>> answer(List<Map<String, Term>> joined, List<String> selected) {
      Stream<Map<String, Term>> rows =
          joined.stream()
              .filter(
                  row ->
                      filters.entrySet().stream()
                          .allMatch(
                              filter ->
                                  filter.getValue().test(requireNonNull(row.get(filter.getKey())))))
              .map(
                  row ->
                      selected.stream()
                          .collect(
                              Collectors.toMap(
                                  name -> name, name -> requireNonNull(row.get(name)))));
      rows = distinct ? rows.distinct() : rows;
      if (!orderBy.isEmpty()) {
        List<String> keys = Stream.concat(orderBy.stream(), selected.stream().sorted()).toList();
        rows =
            rows.sorted(
                keys.stream().map(Clauses::by).reduce(Comparator::thenComparing).orElseThrow());
      }
      return Answer.of(rows.toList(), !orderBy.isEmpty()).page(skip, limit);
    }

    Stream<String> names() {
      return Stream.of(filters.keySet(), select, orderBy).flatMap(Collection::stream);
    }

    Stream<Clauses> fewer() {
      return Stream.of(
              new Clauses(Map.of(), select, distinct, orderBy, skip, limit),
              new Clauses(filters, List.of(), false, orderBy, skip, limit),
              new Clauses(filters, select, distinct, List.of(), skip, limit),
              new Clauses(filters, select, distinct, orderBy, 0, 0))
          .filter(clauses -> !clauses.equals(this));
    }

    // Called backwards, since the order of the calls must not matter.
    Match addTo(Match join) {
      Match match = join.limit(limit).skip(skip);
      match = orderBy.isEmpty() ? match : match.orderBy(variables(orderBy));
      match = distinct ? match.distinct() : match;
      match = select.isEmpty() ? match : match.select(variables(select));
      for (Map.Entry<String, Filter> filter : filters.entrySet()) {
        match = match.filter(new Variable(filter.getKey()), filter.getValue());
      }
      return match;
    }

    private static Comparator<Map<String, Term>> by(String name) {
      return Comparator.comparing(row -> requireNonNull(row.get(name)));
    }

    private static Variable[] variables(List<String> names) {
      return names.stream().map(Variable::new).toArray(Variable[]::new);
    }
  }

  record Joined(List<QuadPattern> patterns, Clauses clauses, Answer<Map<String, Term>> answer)
      implements Case {
    @Override
    public void check(GraphView graph) {
      answer.checkEveryWay(
          "Rows", clauses.addTo(graph.match(patterns.toArray(QuadPattern[]::new))), Row::toMap);
    }

    @Override
    public Optional<Case> on(QuadIndex graph) {
      return answered(patterns, clauses, graph);
    }

    @Override
    public Stream<Case> shorter(QuadIndex graph) {
      return Stream.concat(
              clauses.fewer().map(fewer -> answered(patterns, fewer, graph)),
              Shrinker.cuts(patterns).map(fewer -> answered(fewer, clauses, graph)))
          .flatMap(Optional::stream);
    }

    @Override
    public String toString() {
      return patterns + " " + clauses;
    }
  }
}
