package io.quadrille.internal.plan;

import io.quadrille.internal.exec.Concat;
import io.quadrille.internal.exec.Condition;
import io.quadrille.internal.exec.Copy;
import io.quadrille.internal.exec.Execution;
import io.quadrille.internal.exec.Feed;
import io.quadrille.internal.exec.FilterCondition;
import io.quadrille.internal.exec.GivenRows;
import io.quadrille.internal.exec.HashJoin;
import io.quadrille.internal.exec.Lookup;
import io.quadrille.internal.exec.NodeScan;
import io.quadrille.internal.exec.Operator;
import io.quadrille.internal.exec.OuterJoin;
import io.quadrille.internal.exec.Select;
import io.quadrille.internal.exec.Slots;
import io.quadrille.internal.shape.Operand;
import io.quadrille.internal.shape.Shape;
import io.quadrille.internal.shape.Var;
import io.quadrille.internal.text.Unicode;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Position;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds the plan node of each streaming operator: its estimate, its cost, and the variables that
 * it needs of its inputs.
 */
final class PlanNodes {
  /** A plan that takes its rows from a feed. */
  record Fed(Feed feed, PlanNode plan) {}

  final double probeCost;

  private final Catalog catalog;
  private final Execution execution;

  PlanNodes(Catalog catalog) {
    this.catalog = catalog;
    this.execution = catalog.execution();
    this.probeCost = execution.ids().probeCost();
  }

  PlanNode node(
      Supplier<String> description,
      BitSet slots,
      double rows,
      double cost,
      List<PlanNode> inputs,
      PlanNode.Factory factory) {
    return new PlanNode(execution.budget(), description, slots, rows, cost, inputs, factory);
  }

  PlanNode given(Supplier<String> description, int[] slots, long[][] values) {
    int count = values[0].length;
    return node(
        description,
        Slots.of(slots),
        count,
        0,
        List.of(),
        wanted -> new GivenRows(execution, slots, values, count));
  }

  PlanNode feed(Feed feed, BitSet slots, double rows) {
    return node(() -> "Input", slots, rows, 0, List.of(), wanted -> feed);
  }

  PlanNode allNodes(Var variable) {
    IdReader ids = execution.ids();
    double rows =
        (double)
            Math.max(
                ids.estimateDistinct(IdReader.ANY, Position.SUBJECT),
                ids.estimateDistinct(IdReader.ANY, Position.OBJECT));
    return node(
        () -> "All nodes " + variable,
        Slots.of(variable.slot()),
        rows,
        rows * Costs.SCAN,
        List.of(),
        wanted -> new NodeScan(execution, variable.slot()));
  }

  PlanNode scan(Estimator estimator, long likelyRows) {
    Shape.QuadShape pattern = estimator.pattern();
    double rows = estimator.rows();
    PlanNode scan =
        node(
            () -> "Scan " + pattern,
            pattern.slots(),
            rows,
            probeCost + rows * Costs.SCAN,
            List.of(),
            wanted ->
                new Lookup(
                    execution,
                    oneEmptyRow(),
                    access(estimator, new BitSet(), wanted),
                    new int[0],
                    likelyRows));
    return requireLabel(scan, pattern, new BitSet());
  }

  PlanNode lookup(PlanNode input, Estimator estimator, double fanOut, long likelyRows) {
    Shape.QuadShape pattern = estimator.pattern();
    BitSet own = pattern.slots();
    double rows = input.rows * fanOut;
    double cost = input.rows * estimator.alternatives().size() * probeCost + rows * Costs.SCAN;
    PlanNode lookup =
        node(
            () -> "Lookup " + pattern,
            Slots.union(input.slots, own),
            rows,
            cost,
            List.of(input),
            wanted ->
                new Lookup(
                    execution,
                    input.open(Slots.union(wanted, own)),
                    access(estimator, input.slots, wanted),
                    carried(wanted, input),
                    likelyRows));
    return requireLabel(lookup, pattern, input.slots);
  }

  PlanNode hashJoin(PlanNode streamed, PlanNode held, double rows) {
    BitSet keys = Slots.common(streamed.slots, held.slots);
    double cost = held.rows * Costs.BUILD + streamed.rows * Costs.MATCH + rows * Costs.SCAN;
    return node(
        () -> keys.isEmpty() ? "Product" : "Hash join",
        Slots.union(streamed.slots, held.slots),
        rows,
        cost,
        List.of(streamed, held),
        wanted -> {
          BitSet read = Slots.union(wanted, keys);
          return new HashJoin(
              execution,
              streamed.open(read),
              held.open(read),
              Slots.toArray(keys),
              carried(wanted, streamed),
              Slots.toArray(Slots.without(wanted, streamed.slots)));
        });
  }

  PlanNode passes(PlanNode input, Shape.Passes test) {
    Condition condition = new FilterCondition(execution, test.variable().slot(), test.filters());
    return select(
        () -> "Filter " + test.variable() + " " + Unicode.abbreviate(test.filters()),
        input,
        test.slots(),
        condition,
        Costs.FILTER_KEEPS,
        Costs.DECODE);
  }

  PlanNode stored(PlanNode input, Shape.Nodes nodes) {
    return select(
        () -> "Is stored " + nodes.variable(),
        input,
        nodes.slots(),
        Condition.isStored(execution, nodes.variable().slot()),
        1,
        Costs.MATCH);
  }

  /** Compares the two variables, or copies the one that the input has. */
  PlanNode same(PlanNode input, Shape.Same same) {
    int left = same.left().slot();
    int right = same.right().slot();
    if (input.slots.get(left) && input.slots.get(right)) {
      return select(
          () -> "Equal " + same.left() + " " + same.right(),
          input,
          same.slots(),
          Condition.areEqual(left, right),
          Costs.FILTER_KEEPS,
          Costs.MATCH);
    }
    int from = input.slots.get(left) ? left : right;
    int to = from == left ? right : left;
    return node(
        () -> "Copy " + same.left() + " = " + same.right(),
        Slots.union(input.slots, same.slots()),
        input.rows,
        0,
        List.of(input),
        wanted ->
            new Copy(
                execution,
                input.open(Slots.union(wanted, same.slots())),
                from,
                to,
                carried(wanted, input)));
  }

  /** The branches' rows: for each batch of the input, or once if there is no input. */
  PlanNode union(@Nullable PlanNode input, Shape.Union union, List<Fed> branches) {
    List<PlanNode> inputs = new ArrayList<>();
    BitSet own = union.slots();
    double rows = 0;
    for (Fed branch : branches) {
      inputs.add(branch.plan());
      rows += branch.plan().rows;
    }
    if (input != null) {
      inputs.add(input);
    }
    return node(
        () -> input == null ? "Union" : "Union over each batch of its last input",
        input == null ? own : Slots.union(input.slots, own),
        rows,
        0,
        inputs,
        wanted -> {
          List<Concat.Branch> opened = new ArrayList<>();
          for (Fed branch : branches) {
            PlanNode plan = branch.plan();
            opened.add(
                new Concat.Branch(
                    branch.feed(),
                    plan.open(wanted),
                    carried(wanted, plan),
                    Slots.toArray(Slots.without(wanted, plan.slots))));
          }
          return new Concat(
              execution,
              input == null ? oneEmptyRow() : input.open(Slots.union(wanted, own)),
              opened);
        });
  }

  /** The input's rows without a match in the inner plan, and the matches if those are kept. */
  PlanNode outerJoin(PlanNode input, Var key, Fed inner, Var rowNumber, OuterJoin.Matches matches) {
    boolean optional = matches == OuterJoin.Matches.KEPT;
    BitSet number = Slots.of(rowNumber.slot());
    BitSet slots = optional ? Slots.without(inner.plan().slots, number) : input.slots;
    double rows = optional ? Math.max(input.rows, inner.plan().rows) : input.rows / 2;
    return node(
        () -> (optional ? "Optional " : "Except ") + key,
        slots,
        rows,
        input.rows * Costs.MATCH,
        List.of(inner.plan(), input),
        wanted -> {
          BitSet read = Slots.union(wanted, Slots.of(key.slot()));
          Operator matching = inner.plan().open(optional ? Slots.union(wanted, number) : number);
          return new OuterJoin(
              execution,
              input.open(read),
              new OuterJoin.Inner(inner.feed(), matching, rowNumber.slot(), matches),
              carried(read, input),
              Slots.toArray(Slots.without(wanted, input.slots)));
        });
  }

  /** The wanted variables that an input has. */
  static int[] carried(BitSet wanted, PlanNode input) {
    return Slots.toArray(Slots.common(wanted, input.slots));
  }

  private PlanNode select(
      Supplier<String> description,
      PlanNode input,
      BitSet tested,
      Condition condition,
      double kept,
      double costPerRow) {
    return node(
        description,
        input.slots,
        input.rows * kept,
        input.rows * costPerRow,
        List.of(input),
        wanted ->
            new Select(
                execution,
                input.open(Slots.union(wanted, tested)),
                condition,
                Slots.toArray(wanted)));
  }

  /** A scan with an open label also finds quads that have none. */
  private PlanNode requireLabel(PlanNode quads, Shape.QuadShape pattern, BitSet bound) {
    Operand label = pattern.at(Position.LABEL);
    Var variable = label.variable();
    if (pattern.labelling() != Shape.Labelling.LABELLED
        || variable == null
        || label.constants() != null
        || bound.get(variable.slot())) {
      return quads;
    }
    return select(
        () -> "Has label " + variable,
        quads,
        Slots.of(variable.slot()),
        Condition.isBound(variable.slot()),
        1,
        0);
  }

  private Lookup.Access access(Estimator estimator, BitSet bound, BitSet wanted) {
    List<Operand> operands = estimator.pattern().operands();
    int[] keys = new int[operands.size()];
    int[] results = new int[operands.size()];
    for (int place = 0; place < keys.length; place++) {
      Var variable = operands.get(place).variable();
      boolean isKey = variable != null && bound.get(variable.slot());
      boolean isResult = variable != null && !isKey && wanted.get(variable.slot());
      int slot = variable == null ? Lookup.NO_SLOT : variable.slot();
      keys[place] = isKey ? slot : Lookup.NO_SLOT;
      results[place] = isResult ? slot : Lookup.NO_SLOT;
    }
    return new Lookup.Access(
        catalog.readerFor(estimator.pattern()), estimator.alternatives(), keys, results);
  }

  private Operator oneEmptyRow() {
    return new GivenRows(execution, new int[0], new long[0][], 1);
  }
}
