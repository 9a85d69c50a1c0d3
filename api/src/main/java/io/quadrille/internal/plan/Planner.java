package io.quadrille.internal.plan;

import static java.util.Objects.requireNonNull;

import io.quadrille.internal.exec.Distinct;
import io.quadrille.internal.exec.Execution;
import io.quadrille.internal.exec.Expansion;
import io.quadrille.internal.exec.Feed;
import io.quadrille.internal.exec.Recursion;
import io.quadrille.internal.exec.Slice;
import io.quadrille.internal.exec.Slots;
import io.quadrille.internal.exec.Sort;
import io.quadrille.internal.shape.Column;
import io.quadrille.internal.shape.Shape;
import io.quadrille.spi.JoiningReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Plans the shapes of one run of a query. */
public final class Planner {
  /** The levels of a walk that a plan shows. */
  private static final int EXPLAINED_LEVELS = 3;

  private final Catalog catalog;
  private final Execution execution;
  private final PlanNodes nodes;
  private final Map<Shape.Frontier, long[][]> frontiers = new HashMap<>();

  public Planner(Catalog catalog) {
    this.catalog = catalog;
    this.execution = catalog.execution();
    this.nodes = new PlanNodes(catalog);
  }

  /** The plan for a shape of which these variables will be read. */
  public PlanNode plan(Shape shape, BitSet wanted) {
    return plan(shape, Demand.of(wanted));
  }

  /** Plans each level of a walk as it comes, and adds the first few plans to {@code shown}. */
  public Expansion expansion(
      Shape.Frontier frontier, Shape level, BitSet wanted, List<PlanNode> shown) {
    int limit = shown.size() + EXPLAINED_LEVELS;
    return (frontierNodes, origins) -> {
      frontiers.put(frontier, new long[][] {frontierNodes, origins});
      PlanNode plan = plan(level, wanted);
      if (shown.size() < limit) {
        shown.add(plan);
      }
      return plan.open(wanted);
    };
  }

  PlanNode plan(Shape shape, Demand demand) {
    if (shape instanceof Shape.Distinct distinct) {
      return distinct(distinct, demand);
    }
    if (shape instanceof Shape.Sort sort) {
      return sort(sort, demand);
    }
    if (shape instanceof Shape.Slice slice) {
      return slice(slice, demand);
    }
    if (shape instanceof Shape.Recursion recursion) {
      return recursion(recursion, demand);
    }
    if (shape instanceof Shape.Frontier frontier) {
      return nodes.given(
          () -> "Frontier " + frontier.node(),
          new int[] {frontier.node().slot(), frontier.origin().slot()},
          requireNonNull(frontiers.get(frontier)));
    }
    JoiningReader backend = catalog.joiningReader();
    PlanNode pushed = backend == null ? null : Pushdown.plan(this, backend, shape, demand);
    return pushed != null ? pushed : new JoinPlanner(this, shape, demand, null).plan();
  }

  /** Plans a shape joined to rows that will be fed to it, a batch at a time. */
  PlanNodes.Fed planFed(Shape shape, Demand demand, BitSet fedSlots, double fedRows) {
    Feed feed = new Feed();
    return new PlanNodes.Fed(
        feed, new JoinPlanner(this, shape, demand, nodes.feed(feed, fedSlots, fedRows)).plan());
  }

  Catalog catalog() {
    return catalog;
  }

  PlanNodes nodes() {
    return nodes;
  }

  private PlanNode distinct(Shape.Distinct distinct, Demand demand) {
    BitSet keys = new BitSet();
    distinct.keys().forEach(key -> keys.set(key.slot()));
    PlanNode input = plan(distinct.input(), demand.through(keys));
    return nodes.node(
        () -> "Distinct " + distinct.keys(),
        input.slots,
        input.rows,
        input.rows * Costs.BUILD,
        List.of(input),
        wanted ->
            new Distinct(
                execution,
                input.open(Slots.union(wanted, keys)),
                Slots.toArray(keys),
                Slots.toArray(wanted)));
  }

  private PlanNode sort(Shape.Sort sort, Demand demand) {
    long limit = demand.limit();
    BitSet keys = Column.slotsOf(sort.keys());
    PlanNode input = plan(sort.input(), demand.whole(keys));
    return nodes.node(
        () -> "Sort " + sort.keys() + (limit == Long.MAX_VALUE ? "" : ", keeping " + limit),
        input.slots,
        input.rows,
        input.rows * Costs.DECODE,
        List.of(input),
        wanted ->
            new Sort(
                execution,
                input.open(Slots.union(wanted, keys)),
                slotsOfEach(sort.keys()),
                limit,
                Slots.toArray(wanted)));
  }

  private PlanNode slice(Shape.Slice slice, Demand demand) {
    PlanNode input = plan(slice.input(), demand.sliced(slice.skip(), slice.limit()));
    Supplier<String> description =
        () ->
            ((slice.skip() > 0 ? "Skip " + slice.skip() : "")
                    + (slice.limit() < Long.MAX_VALUE ? " Limit " + slice.limit() : ""))
                .strip();
    return nodes.node(
        description,
        input.slots,
        Math.min(input.rows - (double) slice.skip(), (double) slice.limit()),
        0,
        List.of(input),
        wanted ->
            new Slice(
                execution, input.open(wanted), slice.skip(), slice.limit(), Slots.toArray(wanted)));
  }

  private PlanNode recursion(Shape.Recursion recursion, Demand demand) {
    Shape.Level level = recursion.level();
    Recursion.Layout layout =
        new Recursion.Layout(
            recursion.start().slot(),
            level.reached().slot(),
            level.frontier().origin().slot(),
            recursion.depth().slot());
    BitSet start = Slots.of(layout.start());
    PlanNode input = plan(recursion.input(), demand.whole(start));
    List<PlanNode> inputs = new ArrayList<>(List.of(input));
    double rows = input.rows * Costs.RECURSION_GROWTH;
    return nodes.node(
        () -> "Recursion from " + recursion.start() + " to " + level.reached(),
        recursion.slots(),
        rows,
        rows * nodes.probeCost,
        inputs,
        wanted -> {
          BitSet tagsAlone =
              Slots.without(Column.slotsOf(level.tags()), Slots.of(layout.reached()));
          List<Column> tags = wanted.intersects(tagsAlone) ? level.tags() : List.of();
          BitSet read =
              Slots.union(Column.slotsOf(tags), Slots.of(layout.reached(), layout.origin()));
          return new Recursion(
              execution,
              input.open(Slots.union(wanted, start)),
              expansion(level.frontier(), level.shape(), read, inputs),
              layout,
              slotsOfEach(tags),
              recursion.maxDepth(),
              PlanNodes.carried(wanted, input));
        });
  }

  private static List<int[]> slotsOfEach(List<Column> columns) {
    return columns.stream().map(Column::slots).toList();
  }
}
