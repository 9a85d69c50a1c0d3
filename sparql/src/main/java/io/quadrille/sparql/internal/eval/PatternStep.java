package io.quadrille.sparql.internal.eval;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.sparql.RdfTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MutableBindingSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/**
 * Looks one statement pattern up for one row, without planning. Unlike RDF4J's own step, it lets
 * any term stand in any position.
 */
final class PatternStep implements QueryEvaluationStep {
  private static final int GRAPH = 3;

  private final Strategy strategy;
  private final QueryEvaluationContext context;
  private final Labels labels;
  private final boolean named;
  private final List<Place> places = new ArrayList<>();

  /** A constant has no name in a row, so it is neither read nor set. */
  private record Place(
      @Nullable Value fixed,
      Function<BindingSet, @Nullable Value> read,
      BiConsumer<Value, MutableBindingSet> set) {}

  PatternStep(Strategy strategy, StatementPattern pattern, QueryEvaluationContext context) {
    this.strategy = strategy;
    this.context = context;
    this.labels = Labels.of(pattern, context.getDataset());
    this.named = Labels.isNamed(pattern);
    for (Var variable : pattern.getVarList()) {
      String name = variable.getName();
      places.add(
          variable.isConstant()
              ? new Place(variable.getValue(), row -> null, (value, row) -> {})
              : new Place(variable.getValue(), context.getValue(name), context.setBinding(name)));
    }
  }

  @Override
  public CloseableIteration<BindingSet> evaluate(BindingSet outer) {
    @Nullable Value[] known = new Value[GRAPH + 1];
    for (int i = 0; i < places.size(); i++) {
      Value fixed = places.get(i).fixed();
      Value bound = places.get(i).read().apply(outer);
      if (fixed != null && bound != null && !fixed.equals(bound)) {
        return EMPTY_ITERATION;
      }
      known[i] = fixed == null ? bound : fixed;
    }
    List<QuadPattern> patterns =
        Reading.patterns(known[0], known[1], known[2], labels.slots(known[GRAPH]));
    return Reading.iteration(
        Reading.concat(patterns, strategy::quads), quad -> extend(outer, known, quad));
  }

  private @Nullable BindingSet extend(BindingSet outer, @Nullable Value[] known, Quad quad) {
    if (named && quad.label() == null && known[GRAPH] == null) {
      return null;
    }
    MutableBindingSet row = context.createBindingSet(outer);
    List<Term> terms = quad.terms();
    for (int i = 0; i < places.size(); i++) {
      Place place = places.get(i);
      if (known[i] != null) {
        place.set().accept(known[i], row);
      } else if (i < terms.size()) {
        Value value = RdfTerms.toValue(terms.get(i));
        Value earlier = place.read().apply(row);
        if (earlier != null && !earlier.equals(value)) {
          return null;
        }
        place.set().accept(value, row);
      }
    }
    return row;
  }
}
