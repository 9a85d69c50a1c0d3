package io.quadrille.sparql.internal.eval;

import io.quadrille.Cursor;
import io.quadrille.Filter;
import io.quadrille.Match;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.Variable;
import io.quadrille.sparql.RdfTerms;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MutableBindingSet;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/**
 * A basic pattern, compiled. It decodes only the variables that something else reads, and has the
 * join itself test each condition on a single variable, as early as its plan allows.
 */
final class PatternJoin {
  private final Strategy strategy;
  private final QueryEvaluationContext context;
  private final List<Column> columns = new ArrayList<>();
  private final List<Fixed> fixed = new ArrayList<>();
  private final List<Predicate<BindingSet>> rowConditions = new ArrayList<>();
  private final List<String> variables;
  private final @Nullable Match match;

  /** A variable that the join decodes. */
  record Column(
      Variable variable,
      Function<BindingSet, @Nullable Value> read,
      BiConsumer<Value, MutableBindingSet> set) {}

  private record Fixed(
      Value value,
      Function<BindingSet, @Nullable Value> read,
      BiConsumer<Value, MutableBindingSet> set) {}

  private PatternJoin(
      Strategy strategy,
      BasicPattern pattern,
      Translation translation,
      QueryEvaluationContext context) {
    this.strategy = strategy;
    this.context = context;
    Predicate<String> wanted = Mentions.readOutside(pattern);
    Match filtered = translation.match();
    for (ValueExpr condition : pattern.conditions()) {
      Set<String> names = Mentions.in(condition).freeNames();
      Predicate<BindingSet> test = strategy.test(condition, context);
      Variable only = names.size() == 1 ? translation.free().get(names.iterator().next()) : null;
      if (filtered == null || names.isEmpty()) {
        filtered = test.test(EmptyBindingSet.getInstance()) ? filtered : null;
      } else if (only != null) {
        Optional<List<Term>> candidates = Candidates.of(condition);
        filtered = candidates.isPresent() ? filtered.values(only, candidates.get()) : filtered;
        filtered = filtered.filter(only, filter(only, condition, test));
      } else {
        rowConditions.add(test);
        wanted = wanted.or(names::contains);
      }
    }
    this.variables = kept(translation, wanted);
    variables.forEach(name -> addVariable(name, translation.fixed().get(name)));
    this.match =
        filtered == null
            ? null
            : filtered.select(columns.stream().map(Column::variable).toArray(Variable[]::new));
  }

  /** Empty if the pattern cannot be one join. */
  static Optional<PatternJoin> of(
      Strategy strategy, BasicPattern pattern, QueryEvaluationContext context) {
    return Translation.of(pattern.patterns(), context.getDataset(), strategy.graph())
        .map(translation -> new PatternJoin(strategy, pattern, translation, context));
  }

  /** The join's rows, or null if there can be none. */
  @Nullable Match match() {
    return match;
  }

  /** The variables that its solutions bind. */
  List<String> variables() {
    return variables;
  }

  List<Column> columns() {
    return columns;
  }

  /** Whether each row of the join is a solution, so that the join can count or limit them. */
  boolean keepsEveryRow() {
    return rowConditions.isEmpty();
  }

  /** The solutions of a query on {@link #match}, for an outer row that binds nothing. */
  CloseableIteration<BindingSet> solutions(Match rows) {
    return new Solutions(rows);
  }

  /** Whether an outer row agrees with the variables that have a value already. */
  boolean admits(BindingSet outer) {
    for (Fixed variable : fixed) {
      Value bound = variable.read().apply(outer);
      if (bound != null && !bound.equals(variable.value())) {
        return false;
      }
    }
    return true;
  }

  /** An outer row with these columns of a row that fits it, or null if a condition fails. */
  @Nullable BindingSet extend(BindingSet outer, Row row, List<Column> open) {
    MutableBindingSet solution = context.createBindingSet(outer);
    for (Column column : open) {
      column.set().accept(RdfTerms.toValue(row.get(column.variable())), solution);
    }
    return complete(solution);
  }

  private @Nullable BindingSet complete(MutableBindingSet solution) {
    for (int i = 0; i < fixed.size(); i++) {
      fixed.get(i).set().accept(fixed.get(i).value(), solution);
    }
    for (int i = 0; i < rowConditions.size(); i++) {
      if (!rowConditions.get(i).test(solution)) {
        return null;
      }
    }
    return solution;
  }

  /** Keeps at least one variable, if there is any: a join that selects none decodes them all. */
  private static List<String> kept(Translation translation, Predicate<String> wanted) {
    Set<String> names = new LinkedHashSet<>(translation.fixed().keySet());
    names.addAll(translation.free().keySet());
    List<String> kept = names.stream().filter(wanted).toList();
    return kept.isEmpty() ? names.stream().limit(1).toList() : kept;
  }

  private void addVariable(String name, @Nullable Value value) {
    if (value == null) {
      columns.add(new Column(new Variable(name), context.getValue(name), context.setBinding(name)));
    } else {
      fixed.add(new Fixed(value, context.getValue(name), context.setBinding(name)));
    }
  }

  private Filter filter(Variable variable, ValueExpr condition, Predicate<BindingSet> test) {
    BiConsumer<Value, MutableBindingSet> set = context.setBinding(variable.name());
    return Filter.custom(
        condition.getSignature(),
        term -> {
          MutableBindingSet alone = context.createBindingSet();
          set.accept(RdfTerms.toValue(term), alone);
          return test.test(alone);
        });
  }

  /** The hot path of a large answer. A term that stays the same from row to row converts once. */
  private final class Solutions extends LookAheadIteration<BindingSet> {
    private final Match query;
    private final Column[] read = columns.toArray(Column[]::new);
    private final Term[] terms = new Term[read.length];
    private final Value[] values = new Value[read.length];
    private @Nullable Cursor<Row> rows;

    Solutions(Match query) {
      this.query = query;
    }

    @Override
    protected @Nullable BindingSet getNextElement() {
      if (rows == null) {
        rows = strategy.open(query);
      }
      BindingSet solution = null;
      while (solution == null && rows.hasNext()) {
        solution = complete(convert(rows.next()));
      }
      return solution;
    }

    @Override
    protected void handleClose() {
      if (rows != null) {
        rows.close();
      }
    }

    @SuppressWarnings("ReferenceEquality") // To compare the texts would cost what it saves.
    private MutableBindingSet convert(Row row) {
      MutableBindingSet solution = context.createBindingSet();
      for (int i = 0; i < read.length; i++) {
        Term term = row.get(read[i].variable());
        if (term != terms[i]) {
          terms[i] = term;
          values[i] = RdfTerms.toValue(term);
        }
        read[i].set().accept(values[i], solution);
      }
      return solution;
    }
  }
}
