package io.quadrille.conformance.internal.oracle;

import static org.junit.jupiter.api.Assertions.assertThrows;

import io.quadrille.Direction;
import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.Query;
import io.quadrille.QueryException;
import io.quadrille.Route;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.Traversal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** Random traversals and path searches on one graph, each with the model's answer. */
public final class WalkCases {
  private static final int NESTING = 2;
  private static final int MOST_STEPS = 7;

  private final Dice dice;
  private final RandomSteps steps;
  private final WalkModel model;

  public WalkCases(Random random, QuadIndex graph) {
    dice = new Dice(random, graph);
    steps = new RandomSteps(dice);
    model = new WalkModel(graph);
  }

  /** Grows a walk step by step, mostly passing over steps that would leave no rows. */
  public Case traversal() {
    Walk walk = steps.start();
    Bag bag = model.run(walk);
    int length = 1 + dice.below(MOST_STEPS);
    for (int tries = 0; tries < 3 * length && walk.steps().size() < length; tries++) {
      List<Step> next = steps.next(walk.steps(), NESTING);
      Walk longer =
          new Walk(walk.starts(), Stream.concat(walk.steps().stream(), next.stream()).toList());
      try {
        Bag rows = model.apply(bag, next);
        if (!rows.rows().isEmpty() || dice.oneIn(10)) {
          walk = longer;
          bag = rows;
        }
      } catch (QueryException invalid) {
        if (dice.oneIn(4)) {
          return new Refused(longer);
        }
      } catch (NoAnswer unusable) {
        // Another step is tried in its place.
      }
    }
    return new Answered(walk, bag, dice.below(3), 1 + dice.below(bag.rows().size() + 1));
  }

  public Case route() {
    while (true) {
      Walk from = dice.oneIn(2) ? steps.argument(1) : new Walk(dice.some(dice::node), List.of());
      Walk to = dice.oneIn(4) ? steps.argument(1) : new Walk(dice.some(dice::node), List.of());
      Choice via = steps.predicates(1);
      Direction direction = dice.pick(List.of(Direction.values()));
      try {
        return search(model, from, to, via, direction);
      } catch (NoAnswer | QueryException unusable) {
        // Another search is tried in its place.
      }
    }
  }

  private static Case search(WalkModel model, Walk from, Walk to, Choice via, Direction direction) {
    Bag starts = model.run(from);
    Optional<Route> route =
        Routes.shortest(
            starts.nodes(), model.run(to).nodes(), model.edges(direction, via, starts.context()));
    return new Searched(from, to, via, direction, route);
  }

  /** A walk with its rows, and a page to cut from them. */
  record Answered(Walk walk, Bag bag, int skip, int limit) implements Case {
    @Override
    public void check(GraphView graph) {
      Traversal traversal = walk.on(graph);
      Answer<Term> nodes = Answer.of(bag.nodes(), bag.ordered());
      nodes.checkEveryWay("Nodes", traversal, node -> node);
      String paged = "After skip " + skip + " and limit " + limit;
      if (bag.rows().stream().anyMatch(Trail::hasUnsureTags)) {
        nodes
            .page(skip, limit)
            .check(paged, traversal.skip(skip).limit(limit).rows(), row -> row.get(Row.NODE));
      } else {
        Answer<Map<String, Term>> rows =
            Answer.of(bag.rows().stream().map(Trail::asRow).toList(), bag.ordered());
        rows.check("Rows", traversal.rows(), Row::toMap);
        rows.page(skip, limit).check(paged, traversal.skip(skip).limit(limit).rows(), Row::toMap);
      }
      List<Quad> crossed = bag.rows().stream().map(Trail::crossed).toList();
      if (!bag.hopped()) {
        assertThrows(QueryException.class, () -> traversal.quads().toList(), "quads without a hop");
      } else if (!crossed.contains(Trail.UNSURE_QUAD)) {
        Answer.of(crossed, false).check("Quads", traversal.quads(), quad -> quad);
      }
    }

    @Override
    public Optional<Case> on(QuadIndex graph) {
      return answered(walk, graph);
    }

    @Override
    public Stream<Case> shorter(QuadIndex graph) {
      return walk.shorter().flatMap(less -> answered(less, graph).stream());
    }

    private Optional<Case> answered(Walk asked, QuadIndex graph) {
      return NoAnswer.orEmpty(
          () -> new Answered(asked, new WalkModel(graph).run(asked), skip, limit));
    }

    @Override
    public String toString() {
      return walk.toString();
    }
  }

  record Refused(Walk walk) implements Case {
    @Override
    public void check(GraphView graph) {
      assertThrows(QueryException.class, () -> walk.on(graph).toList());
    }

    @Override
    public Optional<Case> on(QuadIndex graph) {
      return Optional.of(this);
    }

    @Override
    public Stream<Case> shorter(QuadIndex graph) {
      return Stream.empty();
    }
  }

  record Searched(Walk from, Walk to, Choice via, Direction direction, Optional<Route> expected)
      implements Case {
    @Override
    public void check(GraphView graph) {
      Query<Route> search =
          from.on(graph).shortestPath(to.asArgument(graph), via.on(graph), direction);
      Answer.of(expected.stream().toList(), true).check("Route", search, route -> route);
    }

    @Override
    public Optional<Case> on(QuadIndex graph) {
      return between(from, to, graph);
    }

    @Override
    public Stream<Case> shorter(QuadIndex graph) {
      return Stream.concat(
              from.shorter().map(less -> between(less, to, graph)),
              to.shorter().map(less -> between(from, less, graph)))
          .flatMap(Optional::stream);
    }

    private Optional<Case> between(Walk start, Walk end, QuadIndex graph) {
      return NoAnswer.orEmpty(() -> search(new WalkModel(graph), start, end, via, direction));
    }
  }
}
