package io.quadrille.internal.plan;

import io.quadrille.Plan;
import io.quadrille.internal.exec.Batch;
import io.quadrille.internal.exec.Operator;
import io.quadrille.internal.exec.Slots;
import io.quadrille.spi.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An operator that has been chosen but not made. Most are only weighed, and never opened. */
public final class PlanNode {
  /** Makes the operator, given the variables that are wanted of it. */
  interface Factory {
    Operator open(BitSet wanted);
  }

  /** The variables that its rows can have. */
  final BitSet slots;

  final double rows;

  /** The work of this node and all below it, in rows scanned. */
  final double cost;

  private final Budget budget;
  private final Supplier<String> description;
  private final List<PlanNode> inputs;
  private final Factory factory;
  private long actualRows;

  /** The list of inputs is kept, so a node that plans as it runs can add to it. */
  PlanNode(
      Budget budget,
      Supplier<String> description,
      BitSet slots,
      double rows,
      double ownCost,
      List<PlanNode> inputs,
      Factory factory) {
    this.budget = budget;
    this.description = description;
    this.slots = slots;
    this.rows = Estimator.clamp(rows);
    this.inputs = inputs;
    this.factory = factory;
    double total = ownCost;
    for (PlanNode input : inputs) {
      total += input.cost;
    }
    this.cost = total;
  }

  /** Makes the operator, which binds those of the wanted variables that this node has. */
  public Operator open(BitSet wanted) {
    Operator operator = factory.open(Slots.common(wanted, slots));
    return new Operator(operator) {
      @Override
      public @Nullable Batch next() {
        budget.checkpoint();
        Batch batch = operator.next();
        actualRows += batch == null ? 0 : batch.size();
        return batch;
      }
    };
  }

  public long actualRows() {
    return actualRows;
  }

  public Plan explain() {
    List<Plan> explained = new ArrayList<>();
    for (PlanNode input : inputs) {
      explained.add(input.explain());
    }
    return new Plan(description.get(), Math.round(rows), actualRows, explained);
  }
}
