package io.quadrille.conformance.internal.oracle;

import static java.util.Objects.requireNonNull;

import io.quadrille.QueryException;
import io.quadrille.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rows at one point of a chain, and what the chain so far says about them.
 *
 * @param marks the names that {@code back} knows, each with the label contexts in which it was set:
 *     after a union there may be several
 * @param hopped whether {@code quads()} has a hop to refer to
 * @param ordered whether the rows' sequence is part of the answer
 */
record Bag(
    List<Trail> rows,
    Choice context,
    Map<String, Set<Choice>> marks,
    boolean hopped,
    boolean ordered) {
  Bag {
    NoAnswer.ifTooMany(rows.size());
  }

  static Bag of(List<Trail> rows) {
    return new Bag(rows, Choice.ALL, Map.of(), false, false);
  }

  List<Term> nodes() {
    return rows.stream().map(Trail::node).toList();
  }

  Map<Term, List<Trail>> byNode() {
    return rows.stream()
        .collect(Collectors.groupingBy(Trail::node, LinkedHashMap::new, Collectors.toList()));
  }

  /** Replaces each row by any number of rows, in no order. */
  Bag expand(Function<Trail, Stream<Trail>> step) {
    List<Trail> expanded = new ArrayList<>();
    for (Trail row : rows) {
      step.apply(row).forEach(expanded::add);
      NoAnswer.ifTooMany(expanded.size());
    }
    return new Bag(expanded, context, marks, hopped, false);
  }

  Bag keep(Predicate<Term> test) {
    return inSameOrder(rows.stream().filter(row -> test.test(row.node())).toList());
  }

  Bag in(Choice labels) {
    return new Bag(rows, labels, marks, hopped, false);
  }

  Bag afterHop() {
    return new Bag(rows, context, marks, true, ordered);
  }

  Bag withoutHop() {
    return new Bag(rows, context, marks, false, ordered);
  }

  Bag tag(String name) {
    Map<String, Set<Choice>> known = new HashMap<>(marks);
    known.put(name, Set.of(context));
    List<Trail> tagged =
        rows.stream()
            .map(row -> row.tagged(Map.of(name, row.node())).marked(name, row.node()))
            .toList();
    return new Bag(tagged, context, known, hopped, ordered);
  }

  Bag back(String name) {
    Set<Choice> contexts = marks.get(name);
    if (contexts == null) {
      throw new QueryException("back does not know " + name);
    }
    if (contexts.size() > 1) {
      throw new NoAnswer("the sides of a union set the tag in different label contexts");
    }
    return expand(row -> Stream.of(row.movedTo(Trail.sure(requireNonNull(row.marks().get(name))))))
        .in(contexts.iterator().next());
  }

  Bag union(Bag other) {
    Map<String, Set<Choice>> known = new HashMap<>();
    marks.forEach(
        (name, contexts) -> {
          Set<Choice> others = other.marks.get(name);
          if (others != null) {
            known.put(
                name,
                Stream.concat(contexts.stream(), others.stream()).collect(Collectors.toSet()));
          }
        });
    return new Bag(
        Stream.concat(rows.stream(), other.rows.stream()).toList(),
        context,
        known,
        hopped && other.hopped,
        false);
  }

  Bag intersect(Bag other) {
    Map<Term, List<Trail>> matches = other.byNode();
    return expand(
        row ->
            matches.getOrDefault(row.node(), List.of()).stream()
                .map(match -> row.tagged(match.tags())));
  }

  Bag order() {
    return new Bag(rows.stream().sorted(Trail.ORDER).toList(), context, marks, hopped, true);
  }

  Bag unique() {
    return inSameOrder(
        byNode().values().stream().map(same -> Trail.anyOf(rivals(same, same.get(0)))).toList());
  }

  /** A limit of 0 is none. */
  Bag page(int skip, int limit) {
    int from = Math.min(skip, rows.size());
    int to = limit == 0 ? rows.size() : Math.min(from + limit, rows.size());
    List<Trail> kept = new ArrayList<>(rows.subList(from, to));
    if (!kept.isEmpty() && kept.size() < rows.size()) {
      if (!ordered && byNode().size() > 1) {
        throw new NoAnswer("an unordered page");
      }
      // Only at the two edges of the page can rivals be cut apart.
      for (Trail edge : List.of(kept.get(0), kept.get(kept.size() - 1))) {
        Trail any = Trail.anyOf(rivals(rows, edge));
        kept.replaceAll(row -> !ordered || row.tiesWith(edge) ? any : row);
      }
    }
    return inSameOrder(kept);
  }

  /** The rows that the engine may keep in place of this one. */
  private List<Trail> rivals(List<Trail> candidates, Trail row) {
    return ordered ? candidates.stream().filter(row::tiesWith).toList() : candidates;
  }

  private Bag inSameOrder(List<Trail> changed) {
    return new Bag(changed, context, marks, hopped, ordered);
  }
}
