package io.quadrille.sparql.internal.eval;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.util.ValueComparator;
import org.jspecify.annotations.Nullable;

/**
 * ORDER BY. RDF4J's own sort takes rows that tie, such as 1 and 1.0, for repeats of one row. It
 * also evaluates its keys on the threads of the common pool, which must not read the query's
 * snapshot.
 *
 * <p>Rows with equal keys are ordered by their values, so that a limit keeps the same ones on every
 * backend.
 */
final class SortedRows extends LookAheadIteration<BindingSet> {
  /** One expression of the clause. */
  record Key(QueryValueEvaluationStep value, boolean ascending) {}

  /**
   * How to sort.
   *
   * @param ties the variables of the rows, in a fixed order
   * @param limit how many of the first rows will be read, so that no others need be kept
   * @param distinct whether to drop repeated rows, which must then not count towards the limit
   */
  record Clause(List<Key> keys, List<String> ties, long limit, boolean distinct) {}

  private static final class Entry {
    final BindingSet row;
    final @Nullable Value[] keys;
    final long arrival;
    long bytes;

    Entry(BindingSet row, @Nullable Value[] keys, long arrival) {
      this.row = row;
      this.keys = keys;
      this.arrival = arrival;
    }
  }

  private final CloseableIteration<BindingSet> input;
  private final Clause clause;
  private final SortMeter meter;
  private final ValueComparator values = new ValueComparator();
  private final NavigableSet<Entry> kept = new TreeSet<>(this::compare);
  private final Set<BindingSet> distinctRows = new HashSet<>();
  private long arrivals;
  private boolean sorted;

  SortedRows(CloseableIteration<BindingSet> input, Clause clause, SortMeter meter) {
    this.input = input;
    this.clause = clause;
    this.meter = meter;
  }

  @Override
  protected @Nullable BindingSet getNextElement() {
    if (!sorted) {
      input.forEachRemaining(this::offer);
      distinctRows.clear();
      sorted = true;
    }
    Entry first = kept.pollFirst();
    if (first == null) {
      return null;
    }
    meter.drop(first.bytes);
    return first.row;
  }

  @Override
  protected void handleClose() {
    try (meter) {
      input.close();
    }
  }

  private void offer(BindingSet row) {
    Entry entry = new Entry(row, keysOf(row), arrivals++);
    boolean full = kept.size() >= clause.limit();
    if ((full && (kept.isEmpty() || compare(entry, kept.last()) > 0))
        || (clause.distinct() && !distinctRows.add(row))) {
      return;
    }
    if (full) {
      Entry last = requireNonNull(kept.pollLast());
      meter.drop(last.bytes);
      if (clause.distinct()) {
        distinctRows.remove(last.row);
      }
    }
    entry.bytes = meter.hold(row, entry.keys);
    kept.add(entry);
  }

  private @Nullable Value[] keysOf(BindingSet row) {
    @Nullable Value[] keys = new Value[clause.keys().size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = valueOrNull(clause.keys().get(i), row);
    }
    return keys;
  }

  private static @Nullable Value valueOrNull(Key key, BindingSet row) {
    try {
      return key.value().evaluate(row);
    } catch (ValueExprEvaluationException sortsFirst) {
      return null;
    }
  }

  private int compare(Entry left, Entry right) {
    meter.compared();
    for (int i = 0; i < left.keys.length; i++) {
      int order = values.compare(left.keys[i], right.keys[i]);
      if (order != 0) {
        return clause.keys().get(i).ascending() ? order : -Integer.signum(order);
      }
    }
    for (String name : clause.ties()) {
      Value own = left.row.getValue(name);
      Value other = right.row.getValue(name);
      if (!Objects.equals(own, other)) {
        return String.valueOf(own).compareTo(String.valueOf(other)) < 0 ? -1 : 1;
      }
    }
    return Long.compare(left.arrival, right.arrival);
  }
}
