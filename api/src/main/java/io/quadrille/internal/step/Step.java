package io.quadrille.internal.step;

import io.quadrille.Direction;
import io.quadrille.Filter;
import io.quadrille.Term;
import java.util.List;

/** One step of a traversal. */
public sealed interface Step {
  /** The number of steps in this one's arguments. */
  default int nestedWeight() {
    return 0;
  }

  /** Crosses a quad. */
  record Hop(Direction direction, Choice predicates) implements Step {
    @Override
    public int nestedWeight() {
      return predicates.weight();
    }
  }

  /** Looks across a quad and stays: {@code has} and {@code save}. */
  record Has(Direction direction, Choice predicates, Choice others, List<Filter> filters)
      implements Step {
    @Override
    public int nestedWeight() {
      return predicates.weight();
    }
  }

  /** A look that keeps the rows it finds nothing for. */
  record Maybe(Has look) implements Step {
    @Override
    public int nestedWeight() {
      return look.nestedWeight();
    }
  }

  /** Keeps rows on one of these distinct terms. */
  record Is(List<Term> terms) implements Step {}

  /** Keeps rows that pass filters. */
  record Where(List<Filter> filters) implements Step {}

  /** Binds the current node, and marks it for {@link Back}. */
  record Tag(List<String> names) implements Step {}

  /** Returns to a mark. */
  record Back(String name) implements Step {}

  /** A step whose argument is a traversal. */
  sealed interface Nested extends Step {
    Chain chain();

    @Override
    default int nestedWeight() {
      return chain().weight();
    }
  }

  /** Joins on the current node. */
  record Intersect(Chain chain) implements Nested {}

  /** Adds the rows of another traversal. */
  record Or(Chain chain) implements Nested {}

  /** Drops the nodes of another traversal. */
  record Except(Chain chain) implements Nested {}

  /** Applies a morphism once. */
  record Follow(Chain chain) implements Nested {}

  /** Applies a morphism breadth first. */
  record Repeat(Chain chain, int maxDepth, List<String> depthTags) implements Nested {}

  /** Keeps one row for each node. */
  record Unique() implements Step {}

  /** Moves to the distinct predicates. */
  record Predicates(Direction direction) implements Step {}

  /** Moves to the distinct labels. */
  record Labels() implements Step {}

  /** Restricts the labels that later steps see. */
  record LabelContext(Choice labels) implements Step {
    @Override
    public int nestedWeight() {
      return labels.weight();
    }
  }

  /** Sorts by node. */
  record Order() implements Step {}

  /** Skips and limits. */
  record Range(long skip, long limit) implements Step {}
}
