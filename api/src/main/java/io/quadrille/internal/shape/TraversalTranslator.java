package io.quadrille.internal.shape;

import static java.util.Objects.requireNonNull;

import io.quadrille.Direction;
import io.quadrille.QueryException;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.internal.step.Chain;
import io.quadrille.internal.step.Choice;
import io.quadrille.internal.step.Step;
import io.quadrille.internal.text.Unicode;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gives each step of a traversal its meaning, as a shape. */
public final class TraversalTranslator {
  /** Up to this many terms are each looked up. More are joined, which lets the planner choose. */
  private static final int MAX_ALTERNATIVES = 4;

  private final Symbols symbols = new Symbols();
  private boolean tracksQuads;

  private TraversalTranslator() {}

  /** The current nodes. */
  public static Projection nodes(Chain chain) {
    TraversalTranslator translator = new TraversalTranslator();
    Scope scope = translator.translate(chain);
    return translator.project(scope, List.of(Row.NODE), List.of(Column.of(scope.node)));
  }

  /** The tags and the current node, in the order of their names. */
  public static Projection rows(Chain chain) {
    TraversalTranslator translator = new TraversalTranslator();
    Scope scope = translator.translate(chain);
    scope.tag(List.of(Row.NODE), scope.node);
    return translator.project(
        scope, List.copyOf(scope.tags.keySet()), List.copyOf(scope.tags.values()));
  }

  /** The four positions of the latest quad crossed. */
  public static Projection quads(Chain chain) {
    TraversalTranslator translator = new TraversalTranslator();
    translator.tracksQuads = true;
    Scope scope = translator.translate(chain);
    if (scope.quad == null) {
      throw new QueryException(
          "quads() needs every row to have crossed a quad with out, in or both");
    }
    return translator.project(
        scope,
        List.of("subject", "predicate", "object", "label"),
        scope.quad.stream().map(Column::of).toList());
  }

  public static Search search(
      Chain sources, Chain targets, Choice predicates, Direction direction) {
    TraversalTranslator translator = new TraversalTranslator();
    Scope source = translator.translate(sources);
    Scope target = translator.translate(targets);
    translator.tracksQuads = true;
    return new Search(
        translator.symbols,
        translator.end(source, new Step.Hop(direction, predicates), source.labels),
        translator.end(target, new Step.Hop(direction.reversed(), predicates), source.labels));
  }

  private Projection project(Scope scope, List<String> names, List<Column> columns) {
    return new Projection(symbols, Rewriter.rewrite(scope.shape()), names, columns);
  }

  private Search.End end(Scope nodes, Step.Hop step, Choice labels) {
    Shape.Frontier frontier = newFrontier();
    Scope hop = startAt(frontier);
    hop.labels = labels;
    hop(hop, step);
    return new Search.End(
        Rewriter.rewrite(nodes.shape()),
        nodes.node,
        frontier,
        Rewriter.rewrite(hop.shape()),
        hop.node,
        requireNonNull(hop.quad));
  }

  private Scope translate(Chain chain) {
    Scope scope = new Scope(symbols.newVar());
    scope.join(new Shape.Nodes(scope.node));
    List<Term> starts = chain.starts();
    if (starts != null) {
      scope.join(new Shape.Values(scope.node, symbols.constants(starts)));
    }
    for (Step step : chain.steps()) {
      symbols.countStep();
      apply(scope, step);
    }
    return scope;
  }

  private void apply(Scope scope, Step step) {
    if (step instanceof Step.Hop hop) {
      hop(scope, hop);
    } else if (step instanceof Step.Has has) {
      look(scope, has);
    } else if (step instanceof Step.Maybe maybe) {
      lookOptionally(scope, maybe.look());
    } else if (step instanceof Step.Is is) {
      scope.join(new Shape.Values(scope.node, symbols.constants(is.terms())));
    } else if (step instanceof Step.Where where) {
      scope.join(new Shape.Passes(scope.node, where.filters()));
    } else if (step instanceof Step.Tag tag) {
      scope.tag(tag.names(), scope.node);
      tag.names().forEach(name -> scope.marks.put(name, new Scope.Mark(scope.node, scope.labels)));
    } else if (step instanceof Step.Back back) {
      back(scope, back.name());
    } else if (step instanceof Step.Nested nested) {
      applyNested(scope, nested);
    } else if (step instanceof Step.Unique) {
      unique(scope);
    } else if (step instanceof Step.Predicates predicates) {
      moveToPredicates(scope, predicates.direction());
    } else if (step instanceof Step.Labels) {
      moveToLabels(scope);
    } else if (step instanceof Step.LabelContext context) {
      scope.labels = context.labels();
    } else if (step instanceof Step.Range range) {
      scope.enclose(rows -> new Shape.Slice(rows, range.skip(), range.limit()));
    } else if (step instanceof Step.Order) {
      scope.enclose(rows -> new Shape.Sort(rows, scope.sortKeys()));
    } else {
      throw new AssertionError(step);
    }
  }

  private void applyNested(Scope scope, Step.Nested step) {
    if (step instanceof Step.Follow) {
      follow(scope, step.chain());
    } else if (step instanceof Step.Repeat repeat) {
      repeat(scope, repeat);
    } else if (step instanceof Step.Or) {
      Unions.merge(symbols, scope, translate(step.chain()));
    } else {
      Scope other = translate(step.chain());
      other.node.mergeInto(scope.node);
      if (step instanceof Step.Except) {
        scope.join(new Shape.Exclude(scope.node, other.shape(), symbols.newVar()));
      } else {
        scope.join(other.shape());
        other.tags.forEach(scope::tagIfPresent);
      }
    }
  }

  private void hop(Scope scope, Step.Hop hop) {
    Var from = scope.node;
    Var to = symbols.newVar();
    Operand predicate = predicate(scope, hop.predicates(), tracksQuads);
    Operand label = label(scope, tracksQuads);
    Shape.Labelling labelling = labelling(scope);
    Function<Direction, Shape> crossing =
        direction ->
            pattern(direction, Operand.of(from), predicate, Operand.of(to), label, labelling);

    List<Var> ends = hop.direction() == Direction.OUT ? List.of(from, to) : List.of(to, from);
    if (hop.direction() != Direction.BOTH) {
      scope.join(crossing.apply(hop.direction()));
    } else if (tracksQuads) {
      ends = List.of(symbols.newVar(), symbols.newVar());
      scope.join(
          new Shape.Union(
              List.of(
                  withEnds(crossing.apply(Direction.IN), ends, to, from),
                  withEnds(crossing.apply(Direction.OUT), ends, from, to))));
    } else {
      scope.join(
          new Shape.Union(List.of(crossing.apply(Direction.IN), crossing.apply(Direction.OUT))));
    }
    scope.node = to;
    if (tracksQuads) {
      scope.quad =
          List.of(
              ends.get(0),
              requireNonNull(predicate.variable()),
              ends.get(1),
              requireNonNull(label.variable()));
    }
  }

  private static Shape withEnds(Shape pattern, List<Var> ends, Var subject, Var object) {
    return new Shape.Join(
        List.of(
            pattern, new Shape.Same(ends.get(0), subject), new Shape.Same(ends.get(1), object)));
  }

  private void look(Scope scope, Step.Has has) {
    Operand predicate = predicate(scope, has.predicates(), false);
    Operand label = label(scope, false);
    Operand other = operand(scope, has.others(), !has.filters().isEmpty());
    scope.join(
        pattern(
            has.direction(), Operand.of(scope.node), predicate, other, label, labelling(scope)));
    Var value = other.variable();
    if (value != null) {
      scope.tag(has.others().tags(), value);
      if (!has.filters().isEmpty()) {
        scope.join(new Shape.Passes(value, has.filters()));
      }
    }
  }

  private void lookOptionally(Scope scope, Step.Has has) {
    Scope look = new Scope(scope.node);
    look.labels = scope.labels;
    look(look, has);
    scope.join(new Shape.Extend(scope.node, look.shape(), symbols.newVar()));
    look.tags.forEach(scope::tagIfPresent);
  }

  private static void back(Scope scope, String name) {
    Scope.Mark mark = scope.marks.get(name);
    if (mark == null) {
      throw new QueryException(
          "back cannot return to the tag \""
              + Unicode.abbreviate(name)
              + "\"; it knows only names given to tag(), which here are "
              + scope.marks.keySet());
    }
    scope.node = mark.node();
    scope.labels = mark.labels();
  }

  private void follow(Scope scope, Chain morphism) {
    Choice outerLabels = scope.labels;
    scope.labels = Choice.ANY;
    morphism.asMorphism().forEach(step -> apply(scope, step));
    scope.labels = outerLabels;
  }

  private void repeat(Scope scope, Step.Repeat repeat) {
    Shape.Frontier frontier = newFrontier();
    Scope inner = startAt(frontier);
    follow(inner, repeat.chain());
    Shape.Level level =
        new Shape.Level(frontier, inner.shape(), inner.node, List.copyOf(inner.tags.values()));
    Var depth = symbols.newVar();
    scope.enclose(rows -> new Shape.Recursion(rows, scope.node, level, depth, repeat.maxDepth()));
    inner.tags.forEach(scope::tagIfPresent);
    scope.tag(repeat.depthTags(), depth);
    scope.node = inner.node;
    scope.quad = null;
  }

  private void moveToPredicates(Scope scope, Direction direction) {
    Var predicate = symbols.newVar();
    scope.join(
        pattern(
            direction,
            Operand.of(scope.node),
            Operand.of(predicate),
            Operand.ANY,
            Operand.ANY,
            Shape.Labelling.EITHER));
    moveToDistinct(scope, predicate);
  }

  private void moveToLabels(Scope scope) {
    Var label = symbols.newVar();
    scope.join(
        new Shape.Union(
            Stream.of(Direction.OUT, Direction.IN)
                .map(
                    direction ->
                        pattern(
                            direction,
                            Operand.of(scope.node),
                            Operand.ANY,
                            Operand.ANY,
                            Operand.of(label),
                            Shape.Labelling.LABELLED))
                .toList()));
    moveToDistinct(scope, label);
  }

  private static void moveToDistinct(Scope scope, Var node) {
    scope.node = node;
    scope.quad = null;
    unique(scope);
  }

  private static void unique(Scope scope) {
    scope.enclose(rows -> new Shape.Distinct(rows, List.of(scope.node)));
  }

  private Operand predicate(Scope scope, Choice predicates, boolean needsVariable) {
    Operand predicate = operand(scope, predicates, needsVariable);
    if (predicate.variable() != null) {
      scope.tag(predicates.tags(), predicate.variable());
    }
    return predicate;
  }

  private Operand label(Scope scope, boolean needsVariable) {
    Operand label = operand(scope, scope.labels, needsVariable);
    for (String name : scope.labels.tags()) {
      scope.tagIfPresent(name, Column.of(requireNonNull(label.variable())));
    }
    return label;
  }

  private static Shape.Labelling labelling(Scope scope) {
    return scope.labels.isAny() ? Shape.Labelling.EITHER : Shape.Labelling.LABELLED;
  }

  /** The operand for a choice. What does not fit in an operand is joined to the scope. */
  private Operand operand(Scope scope, Choice choice, boolean needsVariable) {
    List<Term> terms = choice.terms();
    if (choice.nodes() != null) {
      Scope nodes = translate(choice.nodes());
      unique(nodes);
      scope.join(nodes.shape());
      return Operand.of(nodes.node);
    }
    if (terms != null && terms.size() > MAX_ALTERNATIVES) {
      Var variable = symbols.newVar();
      scope.join(new Shape.Values(variable, symbols.constants(terms)));
      return Operand.of(variable);
    }
    return new Operand(
        needsVariable || !choice.tags().isEmpty() ? symbols.newVar() : null,
        terms == null ? null : symbols.constants(terms));
  }

  private static Shape pattern(
      Direction direction,
      Operand node,
      Operand predicate,
      Operand other,
      Operand label,
      Shape.Labelling labelling) {
    return new Shape.QuadShape(
        direction == Direction.OUT
            ? List.of(node, predicate, other, label)
            : List.of(other, predicate, node, label),
        labelling);
  }

  private Shape.Frontier newFrontier() {
    return new Shape.Frontier(symbols.newVar(), symbols.newVar());
  }

  private static Scope startAt(Shape.Frontier frontier) {
    Scope scope = new Scope(frontier.node());
    scope.join(frontier);
    return scope;
  }
}
