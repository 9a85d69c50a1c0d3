package io.quadrille.conformance.internal.oracle;

import io.quadrille.Direction;
import io.quadrille.Filter;
import io.quadrille.GraphView;
import io.quadrille.Term;
import io.quadrille.Traversal;
import java.util.List;

/** One step of a {@link Walk}. {@link WalkModel} says what it means. */
public sealed interface Step {
  /** Takes this step through the API under test. */
  Traversal addTo(Traversal rows, GraphView graph);

  /** {@code out}, {@code in} or {@code both}. */
  record Hop(Direction direction, Choice via) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return switch (direction) {
        case OUT -> rows.out(via.on(graph));
        case IN -> rows.in(via.on(graph));
        case BOTH -> rows.both(via.on(graph));
      };
    }
  }

  /** {@code has} or {@code hasReverse} with terms, of which none means any. */
  record Has(Direction direction, Choice via, List<Term> ends) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      Term[] terms = ends.toArray(Term[]::new);
      return direction == Direction.OUT
          ? rows.has(via.on(graph), terms)
          : rows.hasReverse(via.on(graph), terms);
    }
  }

  /** {@code has} or {@code hasReverse} with a filter. */
  record HasPassing(Direction direction, Choice via, Filter filter) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return direction == Direction.OUT
          ? rows.has(via.on(graph), filter)
          : rows.hasReverse(via.on(graph), filter);
    }
  }

  record Save(Direction direction, Choice via, String name) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return direction == Direction.OUT
          ? rows.save(via.on(graph), name)
          : rows.saveReverse(via.on(graph), name);
    }
  }

  record SaveOptional(Direction direction, Choice via, String name) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return direction == Direction.OUT
          ? rows.saveOptional(via.on(graph), name)
          : rows.saveOptionalReverse(via.on(graph), name);
    }
  }

  record SavePredicates(Direction direction, String name) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return direction == Direction.OUT
          ? rows.saveOutPredicates(name)
          : rows.saveInPredicates(name);
    }
  }

  record Predicates(Direction direction) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return direction == Direction.OUT ? rows.outPredicates() : rows.inPredicates();
    }
  }

  record Labels() implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.labels();
    }
  }

  record LabelContext(Choice labels) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.labelContext(labels.on(graph));
    }
  }

  record Is(List<Term> terms) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.is(terms);
    }
  }

  record Passing(Filter filter) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.filter(filter);
    }
  }

  record Tag(String name) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.tag(name);
    }
  }

  record Back(String name) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.back(name);
    }
  }

  record Intersect(Walk other) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.intersect(other.asArgument(graph));
    }
  }

  record Union(Walk other) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.union(other.asArgument(graph));
    }
  }

  record Except(Walk other) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.except(other.asArgument(graph));
    }
  }

  record Follow(Walk morphism) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.follow(morphism.asArgument(graph));
    }
  }

  record FollowReverse(Walk morphism) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.followReverse(morphism.asArgument(graph));
    }
  }

  record FollowRecursive(Walk morphism, int maxDepth, List<String> depthTags) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.followRecursive(
          morphism.asArgument(graph), maxDepth, depthTags.toArray(String[]::new));
    }
  }

  record Unique() implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.unique();
    }
  }

  record Order() implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.order();
    }
  }

  record Skip(int count) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.skip(count);
    }
  }

  record Limit(int count) implements Step {
    @Override
    public Traversal addTo(Traversal rows, GraphView graph) {
      return rows.limit(count);
    }
  }
}
