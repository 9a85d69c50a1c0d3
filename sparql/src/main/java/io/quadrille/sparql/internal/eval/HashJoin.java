package io.quadrille.sparql.internal.eval;

import io.quadrille.Cursor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iterator.UnionIterator;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MutableBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/**
 * Joins rows to others that were found without them, and are held. Unlike RDF4J's, it allows for a
 * shared variable that some rows leave unbound, and for the condition of an OPTIONAL.
 */
final class HashJoin {
  private final CloseableIteration<BindingSet> right;
  private final Set<String> shared;
  private final QueryEvaluationContext context;
  private final Map<List<Value>, List<BindingSet>> byKey = new LinkedHashMap<>();
  private final List<BindingSet> keyless = new ArrayList<>();

  private HashJoin(
      CloseableIteration<BindingSet> right, Set<String> shared, QueryEvaluationContext context) {
    this.right = right;
    this.shared = shared;
    this.context = context;
  }

  static CloseableIteration<BindingSet> of(
      CloseableIteration<BindingSet> left,
      CloseableIteration<BindingSet> right,
      Set<String> shared,
      Pairing pairing,
      QueryEvaluationContext context) {
    return new LoopJoin(left, new HashJoin(right, shared, context)::partnersOf, pairing) {
      @Override
      protected void handleClose() {
        try (right) {
          super.handleClose();
        }
      }
    };
  }

  private CloseableIteration<BindingSet> partnersOf(BindingSet row) {
    right.forEachRemaining(this::hold);
    List<Value> key = keyOf(row);
    List<List<BindingSet>> groups =
        new ArrayList<>(key == null ? byKey.values() : List.of(byKey.getOrDefault(key, List.of())));
    groups.add(keyless);
    return Reading.iteration(Cursor.of(new UnionIterator<>(groups)), other -> merge(row, other));
  }

  private void hold(BindingSet row) {
    List<Value> key = keyOf(row);
    (key == null ? keyless : byKey.computeIfAbsent(key, unused -> new ArrayList<>(1))).add(row);
  }

  /** Null if the row leaves a shared variable unbound. */
  private @Nullable List<Value> keyOf(BindingSet row) {
    List<Value> key = new ArrayList<>(shared.size());
    for (String name : shared) {
      Value value = row.getValue(name);
      if (value == null) {
        return null;
      }
      key.add(value);
    }
    return key;
  }

  private @Nullable BindingSet merge(BindingSet row, BindingSet other) {
    MutableBindingSet merged = context.createBindingSet(row);
    for (String name : other.getBindingNames()) {
      Value value = other.getValue(name);
      Value own = row.getValue(name);
      if (value != null && own == null) {
        merged.setBinding(name, value);
      } else if (value != null && !value.equals(own)) {
        return null;
      }
    }
    return merged;
  }
}
