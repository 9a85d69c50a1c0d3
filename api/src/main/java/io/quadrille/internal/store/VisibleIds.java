package io.quadrille.internal.store;

import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.NodeCursor;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The fast level of a store that has system quads, with those hidden. */
public final class VisibleIds implements IdReader {
  private final IdReader all;
  private final Budget budget;
  private final Supplier<List<Term>> hiddenTerms;
  private final long systemLabel;
  private long @Nullable [] hiddenIds;

  /**
   * The hidden terms are asked for only if the query lists nodes. The reader stays the caller's.
   */
  public VisibleIds(IdReader all, Budget budget, Supplier<List<Term>> hiddenTerms) {
    this.all = all;
    this.budget = budget;
    this.hiddenTerms = hiddenTerms;
    this.systemLabel = all.encode(List.of(Vocabulary.SYSTEM_LABEL))[0];
  }

  public IdReader unfiltered() {
    return all;
  }

  public OptionalLong hiddenLabel() {
    return systemLabel == NONE ? OptionalLong.empty() : OptionalLong.of(systemLabel);
  }

  @Override
  public long[] encode(List<? extends Term> terms) {
    return all.encode(terms);
  }

  @Override
  public void retainNodes(long[] ids, int count) {
    all.retainNodes(ids, count);
    for (int i = 0; i < count; i++) {
      ids[i] = isHidden(ids[i]) ? NONE : ids[i];
    }
  }

  @Override
  public Term[] decode(long[] ids, int count) {
    return all.decode(ids, count);
  }

  @Override
  public IdCursor scan(Probes probes) {
    IdCursor cursor = all.scan(probes);
    IdRows found = new IdRows();
    return new IdCursor() {
      @Override
      public boolean next(IdRows rows) {
        rows.clear();
        found.want(rows.wanted());
        while (rows.size() == 0 && cursor.next(found)) {
          budget.checkpoint();
          copyOrdinary(found, rows);
        }
        return rows.size() > 0;
      }

      @Override
      public void close() {
        cursor.close();
      }
    };
  }

  @Override
  public NodeCursor nodes() {
    NodeCursor cursor = all.nodes();
    return new NodeCursor() {
      @Override
      public int next(long[] ids) {
        int kept = 0;
        for (int count = cursor.next(ids); count > 0; count = kept > 0 ? 0 : cursor.next(ids)) {
          for (int i = 0; i < count; i++) {
            if (!isHidden(ids[i])) {
              ids[kept++] = ids[i];
            }
          }
        }
        return kept;
      }

      @Override
      public void close() {
        cursor.close();
      }
    };
  }

  @Override
  public long estimate(long subject, long predicate, long object, long label) {
    return all.estimate(subject, predicate, object, label);
  }

  @Override
  public long estimateDistinct(long predicate, Position position) {
    return all.estimateDistinct(predicate, position);
  }

  @Override
  public double probeCost() {
    return all.probeCost();
  }

  @Override
  public void close() {}

  private void copyOrdinary(IdRows from, IdRows to) {
    long[] labels = from.column(Position.LABEL);
    for (int row = 0; row < from.size(); row++) {
      if (labels[row] == NONE || labels[row] != systemLabel) {
        to.add(
            from.probes()[row],
            from.column(Position.SUBJECT)[row],
            from.column(Position.PREDICATE)[row],
            from.column(Position.OBJECT)[row],
            labels[row]);
      }
    }
  }

  private boolean isHidden(long id) {
    if (hiddenIds == null) {
      hiddenIds = all.encode(hiddenTerms.get());
      Arrays.sort(hiddenIds);
    }
    return Arrays.binarySearch(hiddenIds, id) >= 0;
  }
}
