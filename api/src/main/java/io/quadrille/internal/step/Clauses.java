package io.quadrille.internal.step;

import io.quadrille.Filter;
import io.quadrille.QuadPattern;
import io.quadrille.QueryException;
import io.quadrille.Term;
import io.quadrille.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * A join of patterns with what is asked of its rows.
 *
 * @param selected the variables of a row; empty for all
 * @param order the variables to sort by first; empty for no order
 */
public record Clauses(
    List<QuadPattern> patterns,
    List<Map.Entry<Variable, List<Term>>> values,
    List<Map.Entry<Variable, Filter>> filters,
    List<Variable> selected,
    boolean distinct,
    List<Variable> order,
    long skip,
    long limit) {
  public static Clauses of(List<QuadPattern> patterns) {
    if (patterns.isEmpty()) {
      throw new QueryException("A match needs at least one pattern");
    }
    Chain.requireWithinLimit(patterns.size());
    return new Clauses(
        patterns, List.of(), List.of(), List.of(), false, List.of(), 0, Long.MAX_VALUE);
  }

  public Clauses values(Variable variable, Collection<? extends Term> terms) {
    Chain.requireWithinLimit(size() + 1);
    List<Map.Entry<Variable, List<Term>>> all = new ArrayList<>(values);
    all.add(Map.entry(requireKnown(variable), Choice.distinct(List.copyOf(terms))));
    return new Clauses(patterns, all, filters, selected, distinct, order, skip, limit);
  }

  public Clauses filter(Variable variable, Filter filter) {
    Chain.requireWithinLimit(size() + 1);
    List<Map.Entry<Variable, Filter>> all = new ArrayList<>(filters);
    all.add(Map.entry(requireKnown(variable), filter));
    return new Clauses(patterns, values, all, selected, distinct, order, skip, limit);
  }

  public Clauses select(List<Variable> variables) {
    variables.forEach(this::requireKnown);
    return new Clauses(patterns, values, filters, variables, distinct, order, skip, limit);
  }

  public Clauses withoutRepeats() {
    return new Clauses(patterns, values, filters, selected, true, order, skip, limit);
  }

  public Clauses orderBy(List<Variable> variables) {
    variables.forEach(this::requireKnown);
    return new Clauses(patterns, values, filters, selected, distinct, variables, skip, limit);
  }

  public Clauses range(long newSkip, long newLimit) {
    return new Clauses(patterns, values, filters, selected, distinct, order, newSkip, newLimit);
  }

  private int size() {
    return patterns.size() + values.size() + filters.size();
  }

  private Variable requireKnown(Variable variable) {
    if (patterns.stream().noneMatch(pattern -> pattern.slots().contains(variable))) {
      throw new QueryException("No pattern has the variable " + variable);
    }
    return variable;
  }
}
