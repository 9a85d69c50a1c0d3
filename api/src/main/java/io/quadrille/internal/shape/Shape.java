package io.quadrille.internal.shape;

import io.quadrille.Filter;
import io.quadrille.spi.Position;
import java.util.BitSet;
import java.util.List;

/**
 * A bag of rows over variables. A variable that two parts of a {@link Join} share is bound in every
 * row of both; only variables that a single part has can be absent.
 */
public sealed interface Shape {
  /** Adds the slots of the variables that this shape shares with its surroundings. */
  void collectSlots(BitSet slots);

  default BitSet slots() {
    BitSet slots = new BitSet();
    collectSlots(slots);
    return slots;
  }

  /** The natural join of its parts, in whatever order. */
  record Join(List<Shape> parts) implements Shape {
    @Override
    public void collectSlots(BitSet slots) {
      parts.forEach(part -> part.collectSlots(slots));
    }
  }

  /** The rows of all its branches. A branch leaves the others' variables absent. */
  record Union(List<Shape> branches) implements Shape {
    @Override
    public void collectSlots(BitSet slots) {
      branches.forEach(branch -> branch.collectSlots(slots));
    }
  }

  /** Whether a pattern's quads must have a label. */
  enum Labelling {
    EITHER,
    LABELLED,
    UNLABELLED
  }

  /** One row for each quad that fits four operands. No variable occurs twice. */
  record QuadShape(List<Operand> operands, Labelling labelling) implements Shape {
    public Operand at(Position position) {
      return operands.get(position.index());
    }

    @Override
    public void collectSlots(BitSet slots) {
      for (Operand operand : operands) {
        Var variable = operand.variable();
        if (variable != null) {
          slots.set(variable.slot());
        }
      }
    }

    @Override
    public String toString() {
      String label =
          labelling == Labelling.UNLABELLED ? "(no label)" : at(Position.LABEL).toString();
      return operands.get(0)
          + " "
          + operands.get(1)
          + " "
          + operands.get(2)
          + (label.equals("*") ? "" : " " + label);
    }
  }

  /** A shape that shares one variable. */
  sealed interface OnVariable extends Shape {
    Var variable();

    @Override
    default void collectSlots(BitSet slots) {
      slots.set(variable().slot());
    }
  }

  /** One row for each of the terms, stored or not. */
  record Values(Var variable, Constants constants) implements OnVariable {}

  /** One row for each stored node. */
  record Nodes(Var variable) implements OnVariable {}

  /** Within a join, keeps the rows whose term passes the filters. */
  record Passes(Var variable, List<Filter> filters) implements OnVariable {}

  /**
   * Within a join, keeps the rows whose term is not in {@code other}.
   *
   * @param rowNumber a spare variable, to tell which row a match belongs to
   */
  record Exclude(Var variable, Shape other, Var rowNumber) implements OnVariable {}

  /**
   * Within a join, extends each row by its matches in {@code other}, or keeps it if it has none.
   */
  record Extend(Var variable, Shape other, Var rowNumber) implements Shape {
    @Override
    public void collectSlots(BitSet slots) {
      slots.set(variable.slot());
      other.collectSlots(slots);
    }
  }

  /** Within a join, gives two variables one value. */
  record Same(Var left, Var right) implements Shape {
    @Override
    public void collectSlots(BitSet slots) {
      slots.set(left.slot());
      slots.set(right.slot());
    }
  }

  /** The nodes that a recursion or a search is about to expand, each with a number of its own. */
  record Frontier(Var node, Var origin) implements Shape {
    @Override
    public void collectSlots(BitSet slots) {
      slots.set(node.slot());
      slots.set(origin.slot());
    }
  }

  /** A shape that depends on all rows of its input, so a join cannot be carried into it. */
  sealed interface Barrier extends Shape {
    Shape input();

    Barrier withInput(Shape input);

    @Override
    default void collectSlots(BitSet slots) {
      input().collectSlots(slots);
    }
  }

  /** The first row for each value of the keys. */
  record Distinct(Shape input, List<Var> keys) implements Barrier {
    @Override
    public Barrier withInput(Shape input) {
      return new Distinct(input, keys);
    }
  }

  /** The rows in the order of their keys' terms. */
  record Sort(Shape input, List<Column> keys) implements Barrier {
    @Override
    public Barrier withInput(Shape input) {
      return new Sort(input, keys);
    }
  }

  /** A range of the rows. */
  record Slice(Shape input, long skip, long limit) implements Barrier {
    @Override
    public Barrier withInput(Shape input) {
      return new Slice(input, skip, limit);
    }
  }

  /**
   * What a recursion repeats.
   *
   * @param shape leads from the frontier to {@code reached}
   * @param tags the tags that it sets, in the order of their names
   */
  record Level(Frontier frontier, Shape shape, Var reached, List<Column> tags) {}

  /** Each node that repeating the level reaches from {@code start}, with its start's rows. */
  record Recursion(Shape input, Var start, Level level, Var depth, int maxDepth)
      implements Barrier {
    @Override
    public Barrier withInput(Shape input) {
      return new Recursion(input, start, level, depth, maxDepth);
    }

    @Override
    public void collectSlots(BitSet slots) {
      input.collectSlots(slots);
      slots.or(Column.slotsOf(level.tags()));
      slots.set(level.reached().slot());
      slots.set(depth.slot());
    }
  }
}
