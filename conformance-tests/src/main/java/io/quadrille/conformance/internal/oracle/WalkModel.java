package io.quadrille.conformance.internal.oracle;

import io.quadrille.Direction;
import io.quadrille.Quad;
import io.quadrille.QueryException;
import io.quadrille.Term;
import io.quadrille.conformance.internal.oracle.QuadIndex.Edge;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a walk one step after another, on whole lists of rows. It throws {@link QueryException}
 * where the engine must, and {@link NoAnswer} where the engine has a choice.
 */
final class WalkModel {
  private final QuadIndex graph;

  WalkModel(QuadIndex graph) {
    this.graph = graph;
  }

  Bag run(Walk walk) {
    Collection<Term> starts = walk.starts() == null ? graph.nodes() : walk.starts();
    return apply(
        Bag.of(starts.stream().filter(graph.nodes()::contains).map(Trail::at).toList()),
        walk.steps());
  }

  Bag apply(Bag start, List<Step> steps) {
    Bag bag = start;
    for (Step step : steps) {
      bag = apply(bag, step);
    }
    return bag;
  }

  /** The edges of a node that the via and the label context allow. */
  Function<Term, List<Edge>> edges(Direction direction, Choice via, Choice context) {
    Predicate<@Nullable Term> predicates = members(via);
    Predicate<@Nullable Term> labels = members(context);
    Map<Term, List<Edge>> known = new HashMap<>();
    return from ->
        known.computeIfAbsent(
            from,
            node ->
                graph.edges(node, direction).stream()
                    .filter(
                        edge ->
                            predicates.test(edge.quad().predicate())
                                && labels.test(edge.quad().label()))
                    .toList());
  }

  private Bag apply(Bag bag, Step step) {
    if (step instanceof Step.Is is) {
      return bag.keep(is.terms()::contains);
    } else if (step instanceof Step.Passing passing) {
      return bag.keep(passing.filter());
    } else if (step instanceof Step.Tag tag) {
      return bag.tag(tag.name());
    } else if (step instanceof Step.Back back) {
      return bag.back(back.name());
    } else if (step instanceof Step.LabelContext context) {
      return within(bag, context.labels());
    } else if (step instanceof Step.Unique) {
      return bag.unique();
    } else if (step instanceof Step.Order) {
      return bag.order();
    } else if (step instanceof Step.Skip skip) {
      return bag.page(skip.count(), 0);
    } else if (step instanceof Step.Limit limit) {
      return bag.page(0, limit.count());
    } else if (step instanceof Step.Intersect intersect) {
      return bag.intersect(run(intersect.other()));
    } else if (step instanceof Step.Union union) {
      return bag.union(run(union.other()));
    } else if (step instanceof Step.Except except) {
      Set<Term> excluded = Set.copyOf(run(except.other()).nodes());
      return bag.keep(node -> !excluded.contains(node));
    } else if (step instanceof Step.Follow follow) {
      return follow(bag, follow.morphism());
    } else if (step instanceof Step.FollowReverse reverse) {
      return follow(bag, Reversal.of(reverse.morphism()));
    } else if (step instanceof Step.FollowRecursive recursive) {
      return Recursion.of(bag, recursive, level -> follow(level, recursive.morphism()));
    }
    return readQuads(bag, step);
  }

  private Bag readQuads(Bag bag, Step step) {
    if (step instanceof Step.Hop hop) {
      return bag.expand(
              perQuad(
                  hop.direction(),
                  hop.via(),
                  bag.context(),
                  (row, edge) -> Stream.of(row.across(edge))))
          .afterHop();
    } else if (step instanceof Step.Has has) {
      return has(
          bag, has.direction(), has.via(), end -> has.ends().isEmpty() || has.ends().contains(end));
    } else if (step instanceof Step.HasPassing has) {
      return has(bag, has.direction(), has.via(), has.filter());
    } else if (step instanceof Step.Save save) {
      return bag.expand(perQuad(save.direction(), save.via(), bag.context(), saving(save.name())));
    } else if (step instanceof Step.SaveOptional save) {
      Function<Trail, Stream<Trail>> matches =
          perQuad(save.direction(), save.via(), bag.context(), saving(save.name()));
      return bag.expand(
          row -> matches.apply(row).findAny().isPresent() ? matches.apply(row) : Stream.of(row));
    } else if (step instanceof Step.SavePredicates save) {
      Choice via = new Choice(null, null, List.of(save.name()));
      return bag.expand(perQuad(save.direction(), via, Choice.ALL, (row, edge) -> Stream.of(row)));
    } else if (step instanceof Step.Predicates predicates) {
      return moveToPart(bag, predicates.direction(), quad -> Stream.of(quad.predicate()));
    } else if (step instanceof Step.Labels) {
      return moveToPart(bag, Direction.BOTH, quad -> Stream.ofNullable(quad.label()));
    }
    throw new IllegalArgumentException("The model does not know " + step);
  }

  private Bag follow(Bag bag, Walk morphism) {
    Bag entering = morphism.starts() == null ? bag : bag.keep(morphism.starts()::contains);
    return apply(entering.in(Choice.ALL), morphism.steps()).in(bag.context());
  }

  private Bag within(Bag bag, Choice labels) {
    if (labels.walk() != null) {
      try {
        run(labels.walk());
      } catch (QueryException invalid) {
        throw new NoAnswer("an invalid context may never be used");
      }
    }
    return bag.in(labels);
  }

  private Bag has(Bag bag, Direction direction, Choice via, Predicate<Term> ends) {
    return bag.expand(
        perQuad(
            direction,
            via,
            bag.context(),
            (row, edge) -> ends.test(edge.end()) ? Stream.of(row) : Stream.empty()));
  }

  private Bag moveToPart(Bag bag, Direction direction, Function<Quad, Stream<Term>> part) {
    return bag.expand(
            perQuad(
                direction,
                Choice.ALL,
                Choice.ALL,
                (row, edge) -> part.apply(edge.quad()).map(row::movedTo)))
        .unique()
        .withoutHop();
  }

  /** Hands each matching quad to the step, with the tags of the via and the context bound. */
  private Function<Trail, Stream<Trail>> perQuad(
      Direction direction,
      Choice via,
      Choice context,
      BiFunction<Trail, Edge, Stream<Trail>> step) {
    Function<Term, List<Edge>> edges = edges(direction, via, context);
    return row ->
        edges.apply(row.node()).stream()
            .flatMap(
                edge ->
                    step.apply(
                        row.tagged(via.tags(), edge.quad().predicate())
                            .tagged(context.tags(), edge.quad().label()),
                        edge));
  }

  private static BiFunction<Trail, Edge, Stream<Trail>> saving(String name) {
    return (row, edge) -> Stream.of(row.tagged(Map.of(name, edge.end())));
  }

  private Predicate<@Nullable Term> members(Choice choice) {
    List<Term> terms = choice.walk() == null ? choice.terms() : run(choice.walk()).nodes();
    if (terms == null) {
      return term -> true;
    }
    Set<Term> members = Set.copyOf(terms);
    return term -> term != null && members.contains(term);
  }
}
