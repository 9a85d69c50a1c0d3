package io.quadrille.backend.memory;

import io.quadrille.backend.memory.internal.tree.TupleCursor;
import io.quadrille.backend.memory.internal.tree.TupleTree;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.support.IndexOrder;

/**
 * The tuples of one index that start with what a probe binds. It is aimed at one probe after
 * another, and its cursor carries over, so probes that lie close together share a descent.
 */
final class IndexRange {
  /** A filter may reject any number of tuples, so it looks at the clock once in this many. */
  private static final int REJECTS_PER_CHECKPOINT = 1 << 14;

  private final TupleTree tree;
  private final TupleCursor cursor;
  private final IndexOrder order;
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

  private int rejects;

  IndexRange(State state, IndexOrder order, Probes probes) {
    this.tree = state.index(order);
    this.cursor = tree.cursor();
    this.order = order;
    this.probes = probes;
    this.prefixLength = order.prefixLength(probes);
    this.prefixHeadMask = Tuples.headMask(prefixLength);
    this.prefixTailMask = Tuples.tailMask(prefixLength);
    this.boundHeadMask = Tuples.pair(mask(0), mask(1));
    this.boundTailMask = Tuples.pair(mask(2), mask(3));
  }

  /** Whether every tuple in the range fits the probe. */
  boolean isExact() {
    return boundHeadMask == prefixHeadMask && boundTailMask == prefixTailMask;
  }

  void aimAt(int probe) {
    head = Tuples.pair(id(0, probe), id(1, probe)) & boundHeadMask;
    tail = Tuples.pair(id(2, probe), id(3, probe)) & boundTailMask;
  }

  long count() {
    return tree.countPrefix(head, tail, prefixLength);
  }

  /** Goes to the start of the range. */
  void rewind() {
    cursor.seek(head & prefixHeadMask, tail & prefixTailMask);
  }

  /** Appends the quads that fit, and returns true at the end or false if the batch fills first. */
  boolean drainTo(IdRows rows, int probe, Budget budget) {
    int subject = order.column(Position.SUBJECT);
    int predicate = order.column(Position.PREDICATE);
    int object = order.column(Position.OBJECT);
    int label = order.column(Position.LABEL);
    while (cursor.hasTuple()) {
      long headDifference = cursor.head() ^ head;
      long tailDifference = cursor.tail() ^ tail;
      if (((headDifference & prefixHeadMask) | (tailDifference & prefixTailMask)) != 0) {
        return true;
      }
      if (((headDifference & boundHeadMask) | (tailDifference & boundTailMask)) != 0) {
        reject(budget);
      } else if (rows.isFull()) {
        return false;
      } else {
        rows.add(
            probe,
            cursor.column(subject),
            cursor.column(predicate),
            cursor.column(object),
            cursor.column(label));
        cursor.advance();
      }
    }
    return true;
  }

  private void reject(Budget budget) {
    if (++rejects % REJECTS_PER_CHECKPOINT == 0) {
      budget.checkpoint();
    }
    boolean wantsNoLabel = Tuples.right(boundTailMask) != 0 && Tuples.right(tail) == 0;
    if (wantsNoLabel) {
      cursor.advanceTowardsTriple();
    } else {
      cursor.advance();
    }
  }

  private int mask(int column) {
    return probes.isBound(order.position(column)) ? -1 : 0;
  }

  private int id(int column, int probe) {
    return Math.toIntExact(probes.id(order.position(column), probe));
  }
}
