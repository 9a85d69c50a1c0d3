package io.quadrille.sparql.internal.eval;

import static java.util.Objects.requireNonNull;

import io.quadrille.Cursor;
import io.quadrille.Match;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.sparql.RdfTerms;
import io.quadrille.spi.IdRows;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/**
 * Joins rows to a basic pattern, with one run of its join for a batch of them. Batches start small,
 * so that a query which wants few rows reads few.
 */
final class BatchJoin extends LookAheadIteration<BindingSet> {
  private static final int FIRST_BATCH = 16;
  private static final int GROWTH = 4;

  /** Rows that bind the same variables of the pattern, by their terms there. */
  private record Lookup(
      List<PatternJoin.Column> keys,
      List<PatternJoin.Column> open,
      Map<List<Term>, List<Outer>> rows) {}

  private static final class Outer {
    final BindingSet row;
    boolean matched;

    Outer(BindingSet row) {
      this.row = row;
    }
  }

  private final Strategy strategy;
  private final CloseableIteration<BindingSet> left;
  private final PatternJoin right;
  private final Pairing pairing;
  private final Deque<Lookup> lookups = new ArrayDeque<>();
  private final Deque<Outer> batch = new ArrayDeque<>();
  private final Deque<BindingSet> ready = new ArrayDeque<>();
  private @Nullable Cursor<Row> matches;
  private int batchSize = FIRST_BATCH;

  BatchJoin(
      Strategy strategy, CloseableIteration<BindingSet> left, PatternJoin right, Pairing pairing) {
    this.strategy = strategy;
    this.left = left;
    this.right = right;
    this.pairing = pairing;
  }

  @Override
  protected @Nullable BindingSet getNextElement() {
    while (ready.isEmpty()) {
      if (!lookups.isEmpty()) {
        advance(lookups.element());
      } else if (!batch.isEmpty()) {
        Outer outer = batch.remove();
        if (pairing.optional() && !outer.matched) {
          return outer.row;
        }
      } else if (left.hasNext()) {
        readBatch();
      } else {
        return null;
      }
    }
    return ready.remove();
  }

  @Override
  protected void handleClose() {
    try (left) {
      if (matches != null) {
        matches.close();
      }
    }
  }

  private void readBatch() {
    Map<List<PatternJoin.Column>, Lookup> byKeys = new LinkedHashMap<>();
    while (batch.size() < batchSize && left.hasNext()) {
      Outer outer = new Outer(left.next());
      batch.add(outer);
      if (right.match() != null && right.admits(outer.row)) {
        file(outer, byKeys);
      }
    }
    lookups.addAll(byKeys.values());
    batchSize = Math.min(batchSize * GROWTH, IdRows.CAPACITY);
  }

  private void file(Outer outer, Map<List<PatternJoin.Column>, Lookup> byKeys) {
    List<PatternJoin.Column> keys = new ArrayList<>();
    List<Term> terms = new ArrayList<>();
    for (PatternJoin.Column column : right.columns()) {
      Value value = column.read().apply(outer.row);
      if (value != null) {
        Optional<Term> term = RdfTerms.toTerm(value);
        if (term.isEmpty()) {
          return;
        }
        keys.add(column);
        terms.add(term.get());
      }
    }
    byKeys
        .computeIfAbsent(keys, this::lookup)
        .rows()
        .computeIfAbsent(terms, unused -> new ArrayList<>())
        .add(outer);
  }

  private Lookup lookup(List<PatternJoin.Column> keys) {
    List<PatternJoin.Column> open = new ArrayList<>(right.columns());
    open.removeAll(keys);
    return new Lookup(keys, open, new LinkedHashMap<>());
  }

  /** Reads one row of the join, and extends the outer rows that it fits. */
  private void advance(Lookup lookup) {
    if (matches == null) {
      matches = strategy.open(restricted(lookup));
    }
    if (!matches.hasNext()) {
      matches = null;
      lookups.remove();
      return;
    }
    Row row = matches.next();
    List<Term> terms = new ArrayList<>(lookup.keys().size());
    lookup.keys().forEach(key -> terms.add(row.get(key.variable())));
    for (Outer outer : lookup.rows().getOrDefault(terms, List.of())) {
      BindingSet extended = right.extend(outer.row, row, lookup.open());
      if (extended != null && pairing.condition().test(extended)) {
        outer.matched = true;
        ready.add(extended);
      }
    }
  }

  /** Each key is restricted on its own, so some of these rows may fit no outer row. */
  private Match restricted(Lookup lookup) {
    Match match = requireNonNull(right.match());
    for (int i = 0; i < lookup.keys().size(); i++) {
      int key = i;
      match =
          match.values(
              lookup.keys().get(key).variable(),
              lookup.rows().keySet().stream().map(terms -> terms.get(key)).toList());
    }
    return match;
  }
}
