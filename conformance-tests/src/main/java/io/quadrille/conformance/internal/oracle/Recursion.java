package io.quadrille.conformance.internal.oracle;

import static io.quadrille.Term.literal;

import io.quadrille.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** {@code followRecursive}: breadth first, with each node credited to its nearest start. */
final class Recursion {
  /** The mark that carries a row's start node through the morphism. No tag has this name. */
  private static final String START = "";

  private Recursion() {}

  static Bag of(Bag bag, Step.FollowRecursive step, UnaryOperator<Bag> morphism) {
    Map<Term, List<Trail>> starts = bag.byNode();
    Term leastStart = starts.keySet().stream().min(Comparator.naturalOrder()).orElse(Trail.UNSURE);
    Set<Term> seen = new HashSet<>();
    Map<Term, List<Trail>> reachedFrom = new HashMap<>();
    List<Trail> level =
        starts.keySet().stream().map(node -> Trail.at(node).marked(START, node)).toList();
    int depth = 0;
    // At least once, so that an invalid morphism is noticed even without rows.
    do {
      depth++;
      Bag arrivals =
          morphism.apply(Bag.of(level)).keep(node -> !seen.contains(node) && !starts.isEmpty());
      level = new ArrayList<>();
      for (List<Trail> rivals : arrivals.byNode().values()) {
        Function<Trail, Term> startOf =
            row -> Trail.sure(row.marks().getOrDefault(START, leastStart));
        Trail best =
            Collections.min(rivals, Comparator.comparing(startOf).thenComparing(Trail.ORDER));
        Term start = startOf.apply(best);
        seen.add(best.node());
        level.add(Trail.at(best.node()).marked(START, start));
        reachedFrom
            .computeIfAbsent(start, unused -> new ArrayList<>())
            .add(best.tagged(step.depthTags(), literal(depth)));
      }
    } while (!level.isEmpty() && depth != step.maxDepth());

    return bag.expand(
            row ->
                reachedFrom.getOrDefault(row.node(), List.of()).stream()
                    .map(reached -> row.movedTo(reached.node()).tagged(reached.tags())))
        .withoutHop();
  }
}
