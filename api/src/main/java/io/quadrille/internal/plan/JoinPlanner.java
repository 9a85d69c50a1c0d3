package io.quadrille.internal.plan;

import io.quadrille.internal.exec.Feed;
import io.quadrille.internal.exec.OuterJoin;
import io.quadrille.internal.exec.Slots;
import io.quadrille.internal.shape.Shape;
import io.quadrille.spi.IdRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Orders one join by cost.
 *
 * <p>It keeps a forest of partial plans, and always makes the cheapest of three kinds of move:
 * start a new tree by scanning a pattern, extend a tree by looking a pattern up for each of its
 * rows, or hash-join a tree to another, or to a scan, that shares a variable. Conditions are
 * applied as soon as they can be. A query that is selective at both ends thus grows from both and
 * meets in the middle, whichever end it was written from; and a hash join is used just where
 * scanning a pattern costs less than probing it.
 */
final class JoinPlanner {
  private static final int SAMPLED_VALUES = 4;

  /**
   * Each weighing of a union plans its branches, so deeper nests are planned once, on their own.
   */
  private static final int MAX_FED_NESTING = 3;

  /** Makes a move the last resort. */
  private static final double AVOIDED = 1e30;

  /** What a tree must be to a hash join, from least to most pressing. */
  private enum Role {
    EITHER_SIDE,
    STREAMED_TO_KEEP_ORDER,
    STREAMED_FROM_FEED
  }

  private record Tree(PlanNode plan, Role role) {}

  /** A pattern or a union that no tree holds yet. */
  private static final class Part {
    final Shape shape;
    final BitSet slots;
    final @Nullable Estimator estimator;

    Part(Shape shape, @Nullable Estimator estimator) {
      this.shape = shape;
      this.slots = shape.slots();
      this.estimator = estimator;
    }
  }

  private record Move(double cost, Tree result, List<Tree> used, @Nullable Part part) {}

  private final Planner planner;
  private final PlanNodes nodes;
  private final List<Shape> shapes;
  private final Demand demand;
  private final @Nullable PlanNode feed;
  private final double mostHeldRows;
  private final List<Tree> trees = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private final List<Estimator> estimators = new ArrayList<>();
  private final List<Shape> conditions = new ArrayList<>();
  private final List<Move> moves = new ArrayList<>();

  /** The feed, if there is one, is a source of rows that must stream through the join. */
  JoinPlanner(Planner planner, Shape shape, Demand outer, @Nullable PlanNode feed) {
    this.planner = planner;
    this.nodes = planner.nodes();
    this.shapes = shape instanceof Shape.Join join ? join.parts() : List.of(shape);
    this.feed = feed;
    BitSet shared = sharedSlots(outer.slots());
    this.demand = new Demand(shared, outer.rows(), Demand.ALL, samples(outer.samples(), shared));
    long fitting = planner.catalog().execution().budget().available() / Costs.HELD_ROW_BYTES;
    this.mostHeldRows = (double) Math.min(fitting, Math.max(outer.rows(), IdRows.CAPACITY));
  }

  PlanNode plan() {
    List<Tree> roots = classify();
    for (Part part : parts) {
      PlanNode scan = start(part);
      // A scan beside another tree will most likely be hashed, so that is weighed now.
      moves.add(
          new Move(
              scan.cost + scan.rows * Costs.BUILD,
              new Tree(scan, Role.EITHER_SIDE),
              List.of(),
              part));
    }
    roots.forEach(this::plant);
    while (!moves.isEmpty()) {
      planner.catalog().execution().budget().checkpoint();
      make(cheapestMove());
    }
    return extendOptionally(product());
  }

  /** The variables that are read outside the part that binds them. */
  private BitSet sharedSlots(BitSet outside) {
    BitSet shared = feed == null ? (BitSet) outside.clone() : Slots.union(outside, feed.slots);
    BitSet seen = new BitSet();
    for (Shape shape : shapes) {
      BitSet slots = shape.slots();
      shared.or(Slots.common(seen, slots));
      seen.or(slots);
    }
    return shared;
  }

  private Map<Integer, long[]> samples(Map<Integer, long[]> outside, BitSet shared) {
    Map<Integer, long[]> samples = outside;
    for (Shape shape : shapes) {
      if (shape instanceof Shape.Values values && shared.get(values.variable().slot())) {
        samples = new HashMap<>(samples);
        long[] ids = planner.catalog().ids(values.constants());
        samples.put(
            values.variable().slot(), Arrays.copyOf(ids, Math.min(ids.length, SAMPLED_VALUES)));
      }
    }
    return samples;
  }

  /**
   * Sorts the shapes into parts and conditions, and returns the trees that there is no choice of.
   */
  private List<Tree> classify() {
    List<Tree> roots = new ArrayList<>();
    if (feed != null) {
      roots.add(new Tree(feed, Role.STREAMED_FROM_FEED));
    }
    for (Shape shape : shapes) {
      if (shape instanceof Shape.QuadShape pattern) {
        Estimator estimator = new Estimator(planner.catalog(), pattern);
        estimators.add(estimator);
        parts.add(new Part(shape, estimator));
      } else if (shape instanceof Shape.Union) {
        parts.add(new Part(shape, null));
      } else if (shape instanceof Shape.Values values) {
        // One term that nothing else reads is one that the rewriter has put into the patterns.
        if (values.constants().terms().size() != 1
            || demand.slots().get(values.variable().slot())) {
          roots.add(new Tree(values(values), Role.EITHER_SIDE));
        }
      } else if (shape instanceof Shape.Barrier || shape instanceof Shape.Frontier) {
        roots.add(
            new Tree(
                planner.plan(shape, demand),
                isOrdered(shape) ? Role.STREAMED_TO_KEEP_ORDER : Role.EITHER_SIDE));
      } else {
        conditions.add(shape);
      }
    }
    for (Iterator<Shape> pending = conditions.iterator(); pending.hasNext(); ) {
      if (pending.next() instanceof Shape.Nodes all
          && roots.stream().noneMatch(root -> root.plan().slots.get(all.variable().slot()))) {
        roots.add(new Tree(nodes.allNodes(all.variable()), Role.EITHER_SIDE));
        pending.remove();
      }
    }
    return roots;
  }

  private PlanNode values(Shape.Values values) {
    return nodes.given(
        () -> "Values " + values.variable() + " = " + values.constants(),
        new int[] {values.variable().slot()},
        new long[][] {planner.catalog().ids(values.constants())});
  }

  private static boolean isOrdered(Shape shape) {
    if (shape instanceof Shape.Join join) {
      return join.parts().stream().anyMatch(JoinPlanner::isOrdered);
    }
    return shape instanceof Shape.Sort
        || (shape instanceof Shape.Barrier barrier && isOrdered(barrier.input()));
  }

  private PlanNode start(Part part) {
    if (part.estimator != null) {
      return nodes.scan(part.estimator, demand.rows());
    }
    Shape.Union union = (Shape.Union) part.shape;
    List<PlanNodes.Fed> branches = new ArrayList<>();
    for (Shape branch : union.branches()) {
      branches.add(new PlanNodes.Fed(new Feed(), planner.plan(branch, demand)));
    }
    return nodes.union(null, union, branches);
  }

  /** Adds a tree to the forest, and the moves that it makes possible. */
  private void plant(Tree sapling) {
    Tree tree = new Tree(applyConditions(sapling.plan()), sapling.role());
    PlanNode plan = tree.plan();
    for (Part part : parts) {
      PlanNode extended = part.slots.intersects(plan.slots) ? extend(plan, part) : null;
      if (extended != null) {
        moves.add(
            new Move(
                extended.cost - plan.cost, new Tree(extended, tree.role()), List.of(tree), part));
        weighScan(tree, part);
      }
    }
    for (Tree other : trees) {
      if (other.plan().slots.intersects(plan.slots)) {
        Tree joined = join(other, tree);
        moves.add(
            new Move(
                joined.plan().cost - plan.cost - other.plan().cost,
                joined,
                List.of(other, tree),
                null));
      }
    }
    trees.add(tree);
  }

  /** Adds the move that scans a pattern and hash-joins it to a tree, if that could beat probing. */
  private void weighScan(Tree tree, Part part) {
    PlanNode plan = tree.plan();
    if (part.estimator == null || part.estimator.rows() >= plan.rows * nodes.probeCost) {
      return;
    }
    double scanned = part.estimator.rows();
    double held = tree.role() == Role.EITHER_SIDE ? Math.min(scanned, plan.rows) : scanned;
    if (held <= mostHeldRows) {
      Tree joined = join(tree, new Tree(start(part), Role.EITHER_SIDE));
      moves.add(new Move(joined.plan().cost - plan.cost, joined, List.of(tree), part));
    }
  }

  private @Nullable PlanNode extend(PlanNode input, Part part) {
    if (part.estimator != null) {
      return nodes.lookup(
          input,
          part.estimator,
          part.estimator.fanOut(input.slots, demand.samples()),
          demand.rows());
    }
    Shape.Union union = (Shape.Union) part.shape;
    if (nestsDeeperThan(union, MAX_FED_NESTING)) {
      return null;
    }
    return nodes.union(
        input,
        union,
        union.branches().stream()
            .map(branch -> planner.planFed(branch, demand, input.slots, input.rows))
            .toList());
  }

  private static boolean nestsDeeperThan(Shape shape, int depth) {
    if (shape instanceof Shape.Join join) {
      return join.parts().stream().anyMatch(part -> nestsDeeperThan(part, depth));
    }
    if (shape instanceof Shape.Union union) {
      return depth == 0
          || union.branches().stream().anyMatch(branch -> nestsDeeperThan(branch, depth - 1));
    }
    if (shape instanceof Shape.Exclude exclude) {
      return nestsDeeperThan(exclude.other(), depth);
    }
    if (shape instanceof Shape.Extend extend) {
      return nestsDeeperThan(extend.other(), depth);
    }
    return shape instanceof Shape.Barrier barrier && nestsDeeperThan(barrier.input(), depth);
  }

  private Tree join(Tree left, Tree right) {
    int order = left.role().compareTo(right.role());
    boolean streamsLeft = order != 0 ? order > 0 : left.plan().rows >= right.plan().rows;
    Tree streamed = streamsLeft ? left : right;
    Tree held = streamsLeft ? right : left;
    double rows = left.plan().rows * right.plan().rows;
    for (int key : Slots.toArray(Slots.common(left.plan().slots, right.plan().slots))) {
      double domain = 0;
      for (Estimator estimator : estimators) {
        domain = Math.max(domain, estimator.domain(key));
      }
      rows /= domain > 0 ? domain : Math.max(left.plan().rows, right.plan().rows);
    }
    return new Tree(nodes.hashJoin(streamed.plan(), held.plan(), rows), streamed.role());
  }

  private Move cheapestMove() {
    List<Tree> streamed = new ArrayList<>();
    for (Tree tree : trees) {
      if (mustStream(tree)) {
        streamed.add(tree);
      }
    }
    Move cheapest = moves.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Move move : moves) {
      // Only one tree can stream: a second one that is too large would have to be held.
      boolean crowds =
          move.result().role() == Role.EITHER_SIDE
              && mustStream(move.result())
              && !move.used().containsAll(streamed);
      double cost = crowds ? move.cost() * AVOIDED : move.cost();
      if (cost < least) {
        cheapest = move;
        least = cost;
      }
    }
    return cheapest;
  }

  private boolean mustStream(Tree tree) {
    return tree.role() != Role.EITHER_SIDE || tree.plan().rows > mostHeldRows;
  }

  private void make(Move move) {
    Part part = move.part();
    trees.removeAll(move.used());
    parts.remove(part);
    moves.removeIf(
        other ->
            (part != null && part.equals(other.part()))
                || !Collections.disjoint(other.used(), move.used()));
    plant(move.result());
  }

  private PlanNode applyConditions(PlanNode input) {
    PlanNode plan = input;
    for (int i = 0; i < conditions.size(); i++) {
      PlanNode applied = apply(conditions.get(i), plan);
      if (applied != null) {
        plan = applied;
        conditions.remove(i);
        // A copy binds a variable, which may be what an earlier condition was waiting for.
        i = -1;
      }
    }
    return plan;
  }

  /** The input with the condition applied, or null if it is too early for that. */
  private @Nullable PlanNode apply(Shape condition, PlanNode input) {
    if (condition instanceof Shape.Extend || !condition.slots().intersects(input.slots)) {
      return null;
    }
    if (condition instanceof Shape.Same same) {
      return nodes.same(input, same);
    }
    if (condition instanceof Shape.Passes test) {
      return nodes.passes(input, test);
    }
    if (condition instanceof Shape.Exclude exclude) {
      BitSet fed = Slots.of(exclude.variable().slot(), exclude.rowNumber().slot());
      PlanNodes.Fed other =
          planner.planFed(
              exclude.other(),
              new Demand(fed, Demand.ALL, Demand.ALL, demand.samples()),
              fed,
              input.rows);
      return nodes.outerJoin(
          input, exclude.variable(), other, exclude.rowNumber(), OuterJoin.Matches.DROPPED);
    }
    return nodes.stored(input, (Shape.Nodes) condition);
  }

  /** Joins the trees that share no variable, streaming the largest. */
  private PlanNode product() {
    if (trees.size() == 1) {
      return trees.get(0).plan();
    }
    trees.sort(Comparator.comparingDouble(tree -> -tree.plan().rows));
    return trees.stream().reduce(this::join).orElseThrow().plan();
  }

  /** Optional parts come last, since they never drop a row. */
  private PlanNode extendOptionally(PlanNode input) {
    PlanNode plan = input;
    for (Shape condition : conditions) {
      Shape.Extend extend = (Shape.Extend) condition;
      PlanNodes.Fed other =
          planner.planFed(
              extend.other(),
              demand,
              Slots.union(plan.slots, Slots.of(extend.rowNumber().slot())),
              plan.rows);
      plan =
          nodes.outerJoin(
              plan, extend.variable(), other, extend.rowNumber(), OuterJoin.Matches.KEPT);
    }
    return plan;
  }
}
