package io.quadrille.query.internal.tree;

import io.quadrille.AbortedException;
import io.quadrille.Cursor;
import io.quadrille.GraphSnapshot;
import io.quadrille.GraphView;
import io.quadrille.Plan;
import io.quadrille.Query;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.language.Outcome;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.support.AbstractCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the traversals of one query on one snapshot, each with what is left of its allowance. */
public final class Reader implements AutoCloseable {
  /** How many nodes one traversal is given: as many as the engine hands a backend at once. */
  static final int BATCH = IdRows.CAPACITY;

  private final GraphSnapshot graph;
  private final Allowance allowance;
  private final SortedMap<Long, Plan> plans = new TreeMap<>();
  private long traversals;

  public Reader(GraphView graph, Allowance allowance) {
    this.graph = graph.snapshot();
    this.allowance = allowance;
  }

  /** The plans of the traversals so far, in the order of their starts, if they were asked for. */
  public List<Plan> plans() {
    return List.copyOf(plans.values());
  }

  @Override
  public void close() {
    graph.close();
  }

  static <T> List<List<T>> batches(List<T> all, int size) {
    List<List<T>> batches = new ArrayList<>();
    for (int from = 0; from < all.size(); from += size) {
      batches.add(all.subList(from, Math.min(all.size(), from + size)));
    }
    return batches;
  }

  GraphView graph() {
    return graph;
  }

  Allowance allowance() {
    return allowance;
  }

  long count(Traversal traversal) {
    explain(traversals++, () -> traversal);
    return inEngine(() -> limited(traversal).count());
  }

  Cursor<Term> nodes(Traversal traversal) {
    return new Results<>(traversal, nodes -> nodes);
  }

  Cursor<Row> rows(Traversal traversal) {
    return new Results<>(traversal, Traversal::rows);
  }

  private void explain(long number, Supplier<Query<?>> query) {
    if (allowance.options().explained() && number < Outcome.MAX_PLANS) {
      plans.put(number, inEngine(() -> limited(query.get()).explain()));
    }
  }

  private <T> Query<T> limited(Query<T> query) {
    Query<T> sized = query.memoryBudget(allowance.availableBytes());
    return allowance
        .options()
        .timeout()
        .map(allowance::remaining)
        .map(sized::timeout)
        .orElse(sized);
  }

  private <T> T inEngine(Supplier<T> work) {
    try {
      return work.get();
    } catch (AbortedException aborted) {
      throw allowance.restated(aborted);
    }
  }

  /** Explains its traversal at the end, when it is known how much of it was needed. */
  private final class Results<T> extends AbstractCursor<T> {
    private final long number = traversals++;
    private final Traversal traversal;
    private final Function<Traversal, Query<T>> shape;
    private final Cursor<T> cursor;
    private long read;
    private boolean ended;
    private boolean failed;

    Results(Traversal traversal, Function<Traversal, Query<T>> shape) {
      this.traversal = traversal;
      this.shape = shape;
      this.cursor = inEngine(() -> limited(shape.apply(traversal)).cursor());
    }

    @Override
    protected @Nullable T fetch() {
      failed = true;
      allowance.checkpoint();
      ended = !inEngine(cursor::hasNext);
      failed = false;
      read++;
      return ended ? null : cursor.next();
    }

    @Override
    protected void release() {
      cursor.close();
      if (!failed) {
        explain(number, () -> shape.apply(ended ? traversal : traversal.limit(Math.max(1, read))));
      }
    }
  }
}
