package io.quadrille.internal.shape;

import io.quadrille.Filter;
import io.quadrille.QuadPattern;
import io.quadrille.QueryException;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Variable;
import io.quadrille.Wildcard;
import io.quadrille.internal.step.Clauses;
import io.quadrille.internal.text.Unicode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Gives a join of patterns its meaning, as a shape. */
public final class MatchTranslator {
  private final Symbols symbols = new Symbols();
  private final SortedMap<String, Var> variables = new TreeMap<>(Unicode::compare);
  private final List<Shape> parts = new ArrayList<>();

  private MatchTranslator() {}

  public static Projection translate(Clauses clauses) {
    return new MatchTranslator().project(clauses);
  }

  private Projection project(Clauses clauses) {
    clauses.patterns().forEach(this::addPattern);
    for (Map.Entry<Variable, List<Term>> values : clauses.values()) {
      parts.add(new Shape.Values(variable(values.getKey()), symbols.constants(values.getValue())));
    }
    for (Map.Entry<Variable, Filter> filter : clauses.filters()) {
      parts.add(new Shape.Passes(variable(filter.getKey()), List.of(filter.getValue())));
    }
    if (!clauses.selected().isEmpty()) {
      variables.keySet().removeIf(name -> !clauses.selected().contains(new Variable(name)));
    }
    List<Column> columns = variables.values().stream().map(Column::of).toList();

    Shape shape = new Shape.Join(parts);
    if (clauses.distinct()) {
      shape = new Shape.Distinct(shape, List.copyOf(variables.values()));
    }
    if (!clauses.order().isEmpty()) {
      shape =
          new Shape.Sort(
              shape,
              Stream.concat(clauses.order().stream().map(this::sortKey), columns.stream())
                  .distinct()
                  .toList());
    }
    if (clauses.skip() > 0 || clauses.limit() < Long.MAX_VALUE) {
      shape = new Shape.Slice(shape, clauses.skip(), clauses.limit());
    }
    return new Projection(
        symbols, Rewriter.rewrite(shape), List.copyOf(variables.keySet()), columns);
  }

  private Column sortKey(Variable variable) {
    if (!variables.containsKey(variable.name())) {
      throw new QueryException("orderBy needs " + variable + " to be selected");
    }
    return Column.of(variable(variable));
  }

  private void addPattern(QuadPattern pattern) {
    List<Operand> operands = new ArrayList<>();
    for (Slot slot : pattern.slots()) {
      Operand operand = operand(slot);
      if (operand.variable() != null && operands.contains(operand)) {
        Var repeat = symbols.newVar();
        parts.add(new Shape.Same(repeat, operand.variable()));
        operand = Operand.of(repeat);
      }
      operands.add(operand);
    }
    parts.add(new Shape.QuadShape(operands, labelling(pattern.label())));
  }

  private Operand operand(Slot slot) {
    if (slot instanceof Term term) {
      return new Operand(null, symbols.constants(List.of(term)));
    }
    return slot instanceof Variable variable ? Operand.of(variable(variable)) : Operand.ANY;
  }

  private static Shape.Labelling labelling(Slot label) {
    if (label == Wildcard.ANY) {
      return Shape.Labelling.EITHER;
    }
    return label == Wildcard.NO_LABEL ? Shape.Labelling.UNLABELLED : Shape.Labelling.LABELLED;
  }

  private Var variable(Variable variable) {
    return variables.computeIfAbsent(variable.name(), symbols::newVar);
  }
}
