package io.quadrille.sparql.internal.eval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.common.iterator.UnionIterator;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MutableBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/**
 * Joins rows to others that were found without them, and are held. Unlike RDF4J's, it allows for a
 * shared variable that some rows leave unbound, and for the condition of an OPTIONAL.
 */
final class HashJoin extends LookAheadIteration<BindingSet> {
  private final CloseableIteration<BindingSet> left;
  private final CloseableIteration<BindingSet> right;
  private final Set<String> shared;
  private final Pairing pairing;
  private final QueryEvaluationContext context;
  private final Map<List<Value>, List<BindingSet>> byKey = new LinkedHashMap<>();
  private final List<BindingSet> keyless = new ArrayList<>();
  private @Nullable BindingSet unmatched;
  private BindingSet current = EmptyBindingSet.getInstance();
  private Iterator<BindingSet> candidates = Collections.emptyIterator();

  HashJoin(
      CloseableIteration<BindingSet> left,
      CloseableIteration<BindingSet> right,
      Set<String> shared,
      Pairing pairing,
      QueryEvaluationContext context) {
    this.left = left;
    this.right = right;
    this.shared = shared;
    this.pairing = pairing;
    this.context = context;
  }

  @Override
  protected @Nullable BindingSet getNextElement() {
    while (true) {
      while (candidates.hasNext()) {
        BindingSet merged = merge(candidates.next());
        if (merged != null && pairing.condition().test(merged)) {
          unmatched = null;
          return merged;
        }
      }
      BindingSet alone = unmatched;
      unmatched = null;
      if (alone != null || !left.hasNext()) {
        return alone;
      }
      take(left.next());
    }
  }

  @Override
  protected void handleClose() {
    try (left) {
      right.close();
    }
  }

  private void take(BindingSet row) {
    right.forEachRemaining(this::hold);
    current = row;
    unmatched = pairing.optional() ? row : null;
    List<Value> key = keyOf(row);
    List<List<BindingSet>> groups = new ArrayList<>();
    groups.addAll(key == null ? byKey.values() : List.of(byKey.getOrDefault(key, List.of())));
    groups.add(keyless);
    candidates = new UnionIterator<>(groups);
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

  private @Nullable BindingSet merge(BindingSet other) {
    MutableBindingSet merged = context.createBindingSet(current);
    for (String name : other.getBindingNames()) {
      Value value = other.getValue(name);
      Value own = current.getValue(name);
      if (value != null && own == null) {
        merged.setBinding(name, value);
      } else if (value != null && !value.equals(own)) {
        return null;
      }
    }
    return merged;
  }
}
