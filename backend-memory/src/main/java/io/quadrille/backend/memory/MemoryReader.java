package io.quadrille.backend.memory;

import io.quadrille.ClosedException;
import io.quadrille.Term;
import io.quadrille.backend.memory.internal.dictionary.Dictionary;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.NodeCursor;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import java.util.List;

/** The fast level of a snapshot. Its ids are the dictionary's own. */
final class MemoryReader implements IdReader {
  private final MemorySnapshot snapshot;
  private final Budget budget;
  private boolean closed;

  MemoryReader(MemorySnapshot snapshot, Budget budget) {
    this.snapshot = snapshot;
    this.budget = budget;
  }

  @Override
  public long[] encode(List<? extends Term> terms) {
    Dictionary dictionary = state().terms();
    long[] ids = new long[terms.size()];
    int next = 0;
    for (Term term : terms) {
      ids[next++] = dictionary.find(term);
    }
    return ids;
  }

  @Override
  public void retainNodes(long[] ids, int count) {
    Dictionary dictionary = state().terms();
    for (int i = 0; i < count; i++) {
      ids[i] = dictionary.contains(ids[i]) ? ids[i] : NONE;
    }
  }

  @Override
  public Term[] decode(long[] ids, int count) {
    return state().terms().terms(ids, count);
  }

  @Override
  public IdCursor scan(Probes probes) {
    return new QuadScan(this, probes, budget);
  }

  @Override
  public NodeCursor nodes() {
    checkOpen();
    return new NodeScan(this);
  }

  @Override
  public long estimate(long subject, long predicate, long object, long label) {
    State state = state();
    if (subject == ANY && object == ANY && predicate != ANY && label == ANY) {
      return quadsWith(state, Order.PSOL, predicate);
    }
    long count =
        new Ranges(state, Probes.of(subject, predicate, object, label)).forProbe(0).count();
    if (subject != ANY && object != ANY && predicate == ANY) {
      count = Math.min(count, quadsWith(state, Order.OPSL, object));
    }
    return label == NONE ? Math.min(count, state.unlabelledCount()) : count;
  }

  /** A probe leads straight to a leaf, so it costs less than building a hash table does. */
  @Override
  public double probeCost() {
    return 2;
  }

  @Override
  public long estimateDistinct(long predicate, Position position) {
    State state = state();
    Statistics statistics = state.statistics();
    if (predicate == ANY) {
      return statistics.distinct(position);
    }
    int id = Math.toIntExact(predicate);
    return switch (position) {
      case SUBJECT -> statistics.subjectsOf(id);
      case OBJECT -> statistics.objectsOf(id);
      case PREDICATE -> Math.min(1, statistics.subjectsOf(id));
      case LABEL -> Math.min(statistics.distinct(position), quadsWith(state, Order.PSOL, id));
    };
  }

  @Override
  public void close() {
    closed = true;
  }

  void checkOpen() {
    state();
  }

  State state() {
    if (closed) {
      throw new ClosedException("The reader is closed");
    }
    return snapshot.state();
  }

  private static long quadsWith(State state, Order order, long leading) {
    return state.index(order).countPrefix(Tuples.pair(Math.toIntExact(leading), 0), 0, 1);
  }
}
