package io.quadrille.sparql.internal.eval;

import io.quadrille.GraphView;
import io.quadrille.Match;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Variable;
import io.quadrille.Wildcard;
import io.quadrille.sparql.RdfTerms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/**
 * The statement patterns of a basic pattern, as a join of quad patterns.
 *
 * @param match null if nothing can fit them
 * @param free the variables that the join binds, by name
 * @param fixed the variables that were given a value before the query ran
 */
record Translation(@Nullable Match match, Map<String, Variable> free, Map<String, Value> fixed) {
  /** Empty if a pattern reads both unlabelled quads and some labels, which one join cannot ask. */
  static Optional<Translation> of(
      List<StatementPattern> patterns, @Nullable Dataset dataset, GraphView graph) {
    Builder builder = new Builder();
    patterns.forEach(builder::noteFixed);
    for (StatementPattern pattern : patterns) {
      Var name = pattern.getContextVar();
      List<Slot> labels =
          Labels.of(pattern, dataset).slots(name == null ? null : builder.valueOf(name));
      if (labels.size() > 1 && labels.contains(Wildcard.NO_LABEL)) {
        return Optional.empty();
      }
      builder.add(pattern, labels);
    }
    return Optional.of(new Translation(builder.build(graph), builder.free, builder.fixed));
  }

  private static final class Builder {
    final Map<String, Variable> free = new LinkedHashMap<>();
    final Map<String, Value> fixed = new LinkedHashMap<>();
    private final List<QuadPattern> patterns = new ArrayList<>();
    private final Map<Variable, List<Term>> graphs = new LinkedHashMap<>();
    private boolean impossible;

    void noteFixed(StatementPattern pattern) {
      for (Var variable : pattern.getVarList()) {
        if (variable.hasValue() && !variable.isConstant()) {
          Value earlier = fixed.put(variable.getName(), variable.getValue());
          impossible |= earlier != null && !earlier.equals(variable.getValue());
        }
      }
    }

    @Nullable Value valueOf(Var variable) {
      return variable.hasValue() ? variable.getValue() : fixed.get(variable.getName());
    }

    void add(StatementPattern pattern, List<Slot> labels) {
      patterns.add(
          QuadPattern.of(
              slot(pattern.getSubjectVar()),
              slot(pattern.getPredicateVar()),
              slot(pattern.getObjectVar()),
              label(pattern, labels)));
    }

    @Nullable Match build(GraphView graph) {
      if (impossible) {
        return null;
      }
      Match match = graph.match(patterns.toArray(QuadPattern[]::new));
      for (Map.Entry<Variable, List<Term>> allowed : graphs.entrySet()) {
        match = match.values(allowed.getKey(), allowed.getValue());
      }
      return match;
    }

    private Slot slot(Var variable) {
      Value value = valueOf(variable);
      if (value == null) {
        return free.computeIfAbsent(variable.getName(), Variable::new);
      }
      Optional<Term> term = RdfTerms.toTerm(value);
      impossible |= term.isEmpty();
      return term.isPresent() ? term.get() : Wildcard.ANY;
    }

    private Slot label(StatementPattern pattern, List<Slot> labels) {
      Var name = pattern.getContextVar();
      boolean binds = name != null && valueOf(name) == null;
      if (labels.size() == 1 && !binds && (name != null || !Labels.isNamed(pattern))) {
        return labels.get(0);
      }
      // No variable of SPARQL has a space in its name.
      Variable variable = binds ? (Variable) slot(name) : new Variable("graph " + patterns.size());
      if (!labels.contains(Wildcard.ANY)) {
        List<Term> terms =
            labels.stream().filter(Term.class::isInstance).map(Term.class::cast).toList();
        impossible |= terms.isEmpty();
        graphs.put(variable, terms);
      }
      return variable;
    }
  }
}
