package io.quadrille.backend.memory;

import io.quadrille.backend.memory.internal.tree.ForestCursor;
import io.quadrille.backend.memory.internal.tree.TupleForest;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Probes;

/**
 * The tuples of one index that start with what a probe binds. It is aimed at one probe after
 * another, and its cursor carries over, so probes that lie close together share a descent.
 */
final class IndexRange {
  /** A filter may reject any number of tuples, so it looks at the clock once in this many. */
  private static final int REJECTS_PER_CHECKPOINT = 1 << 14;

  private final State state;
  private final TupleForest index;
  private final Order order;
  private final Probes probes;
  private final int prefixLength;

  // The columns that delimit the range, and all that are bound.
  private final long prefixHeadMask;
  private final long prefixTailMask;
  private final long boundHeadMask;
  private final long boundTailMask;

  // The probe as a tuple, with 0 in its open columns.
  private long head;
  private long tail;

  private final ForestCursor cursor;
  private int rejects;

  IndexRange(State state, Order order, Probes probes) {
    this.state = state;
    this.index = state.index(order);
    this.cursor = index.cursor();
    this.order = order;
    this.probes = probes;
    this.boundHeadMask = Tuples.pair(mask(0), mask(1));
    this.boundTailMask = Tuples.pair(mask(2), mask(3));
    this.prefixLength = Tuples.sharedColumns(boundHeadMask, boundTailMask, -1, -1);
    this.prefixHeadMask = Tuples.headMask(prefixLength);
    this.prefixTailMask = Tuples.tailMask(prefixLength);
  }

  /** Whether every tuple in the range fits the probe. */
  boolean isExact() {
    return boundHeadMask == prefixHeadMask && boundTailMask == prefixTailMask;
  }

  void aimAt(int probe) {
    head = headOf(probe);
    tail = boundTailMask == 0 ? 0 : Tuples.pair(id(2, probe), id(3, probe)) & boundTailMask;
  }

  /** Has the starts of these probes' ranges read into the processor's cache. */
  void prefetch(int from, int to) {
    if (probes.varies(order.position(0))) {
      long[] heads = new long[to - from];
      for (int probe = from; probe < to; probe++) {
        heads[probe - from] = headOf(probe);
      }
      index.prefetch(heads);
    }
  }

  long count() {
    return index.countPrefix(head, tail, prefixLength);
  }

  /** Goes to the start of the range. */
  void rewind() {
    cursor.seek(head & prefixHeadMask, tail & prefixTailMask);
  }

  /** Appends the quads that fit, and returns true at the end or false if the batch fills first. */
  boolean drainTo(IdRows rows, int probe, Budget budget) {
    while (cursor.hasTuple() || (prefixLength == 0 && nextTree())) {
      long foundHead = cursor.head();
      long foundTail = cursor.tail();
      long headDifference = foundHead ^ head;
      long tailDifference = foundTail ^ tail;
      if (((headDifference & prefixHeadMask) | (tailDifference & prefixTailMask)) != 0) {
        return true;
      }
      if (((headDifference & boundHeadMask) | (tailDifference & boundTailMask)) != 0) {
        reject(budget);
      } else if (rows.isFull()) {
        return false;
      } else {
        add(rows, probe, foundHead, foundTail);
        cursor.advance();
      }
    }
    return true;
  }

  private void add(IdRows rows, int probe, long foundHead, long foundTail) {
    int a = Tuples.left(foundHead);
    int b = Tuples.right(foundHead);
    int c = Tuples.left(foundTail);
    int d = Tuples.right(foundTail);
    if (order == Order.SPOL) {
      rows.add(probe, a, b, c, d);
    } else if (order == Order.OPSL) {
      rows.add(probe, c, b, a, d);
    } else if (order == Order.PSOL) {
      rows.add(probe, b, a, c, d);
    } else {
      rows.add(probe, b, c, d, a);
    }
  }

  private boolean nextTree() {
    return wantsNoLabel()
        ? state.unlabelledCount() > 0 && cursor.nextTreeWithTriple()
        : cursor.nextTree();
  }

  private void reject(Budget budget) {
    if (++rejects % REJECTS_PER_CHECKPOINT == 0) {
      budget.checkpoint();
    }
    boolean bindsObject = order == Order.SPOL && Tuples.left(boundTailMask) != 0;
    if (bindsObject && cursor.column(2) != Tuples.left(tail)) {
      // Subject and object lead no index, so the object is sought under each of the predicates.
      long predicateToSeek = cursor.head() + (cursor.column(2) < Tuples.left(tail) ? 0 : 1);
      cursor.seek(predicateToSeek, Tuples.pair(Tuples.left(tail), 0));
    } else if (wantsNoLabel()) {
      cursor.advanceTowardsTriple();
    } else {
      cursor.advance();
    }
  }

  private boolean wantsNoLabel() {
    return Tuples.right(boundTailMask) != 0 && Tuples.right(tail) == 0;
  }

  private long headOf(int probe) {
    return Tuples.pair(id(0, probe), id(1, probe)) & boundHeadMask;
  }

  private int mask(int column) {
    return probes.isBound(order.position(column)) ? -1 : 0;
  }

  private int id(int column, int probe) {
    return Math.toIntExact(probes.id(order.position(column), probe));
  }
}
