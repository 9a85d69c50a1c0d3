package io.quadrille.backend.nosql.internal.read;

import io.quadrille.Term;
import io.quadrille.backend.nosql.internal.protocol.State;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.NodeCursor;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.HashNumbering;
import io.quadrille.spi.support.TypicalGraph;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The fast level. Ids are numbered hashes, so encoding and estimating cost no call. */
final class NoSqlReader implements IdReader {
  private final NoSqlSnapshot snapshot;
  private final TypicalGraph typical;
  private final Budget budget;
  private final HashNumbering numbering;

  /** The query's own terms, which need not be stored. */
  private final Map<Hash, Term> named = new HashMap<>();

  NoSqlReader(NoSqlSnapshot snapshot, TypicalGraph typical, Budget budget) {
    this.snapshot = snapshot;
    this.typical = typical;
    this.budget = budget;
    this.numbering = new HashNumbering(budget);
  }

  @Override
  public long[] encode(List<? extends Term> terms) {
    return terms.stream().mapToLong(this::name).toArray();
  }

  @Override
  public void retainNodes(long[] ids, int count) {
    Set<Hash> asked = numbering.hashes(ids, count);
    Map<Hash, Long> used = snapshot.read(state -> state.references(asked));
    for (int i = 0; i < count; i++) {
      if (!used.containsKey(numbering.hash(ids[i]))) {
        ids[i] = NONE;
      }
    }
  }

  @Override
  public Term[] decode(long[] ids, int count) {
    Set<Hash> unnamed = numbering.hashes(ids, count);
    unnamed.removeIf(named::containsKey);
    Function<Hash, Term> stored = snapshot.terms().lookUp(snapshot, unnamed);
    Map<Hash, Term> decoded = new HashMap<>();
    Term[] terms = new Term[count];
    for (int i = 0; i < count; i++) {
      Hash node = numbering.hash(ids[i]);
      Term term = named.get(node);
      terms[i] = term != null ? term : decoded.computeIfAbsent(node, stored);
    }
    return terms;
  }

  @Override
  public IdCursor scan(Probes probes) {
    return new Scan(snapshot, budget, numbering, probes);
  }

  @Override
  public NodeCursor nodes() {
    Items<Hash> nodes = new Items<>(snapshot, budget, State::nodes);
    return new NodeCursor() {
      @Override
      public int next(long[] ids) {
        Deque<Hash> batch = nodes.batch();
        int count = Math.min(ids.length, batch.size());
        for (int i = 0; i < count; i++) {
          ids[i] = numbering.id(batch.remove());
        }
        return count;
      }

      @Override
      public void close() {
        nodes.close();
      }
    };
  }

  @Override
  public long estimate(long subject, long predicate, long object, long label) {
    return typical.estimate(subject, predicate, object, label);
  }

  @Override
  public long estimateDistinct(long predicate, Position position) {
    return typical.estimateDistinct(predicate, position);
  }

  @Override
  public void close() {}

  private long name(Term term) {
    Hash hash = Hash.of(term);
    named.put(hash, term);
    return numbering.id(hash);
  }
}
