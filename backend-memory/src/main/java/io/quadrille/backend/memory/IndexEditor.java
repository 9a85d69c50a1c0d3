package io.quadrille.backend.memory;

import io.quadrille.backend.memory.internal.tree.Owner;
import io.quadrille.backend.memory.internal.tree.TupleCursor;
import io.quadrille.backend.memory.internal.tree.TupleForest;
import io.quadrille.backend.memory.internal.tree.TupleList;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.Position;

/**
 * Changes one index, and tells the statistics. A single quad is an array of four ids, in the order
 * of {@link Position}.
 */
final class IndexEditor {
  private final Order order;
  private final Statistics.Editor statistics;
  private final Owner owner;
  private TupleForest forest;

  IndexEditor(Order order, State base, Statistics.Editor statistics, Owner owner) {
    this.order = order;
    this.forest = base.index(order);
    this.statistics = statistics;
    this.owner = owner;
  }

  Order order() {
    return order;
  }

  TupleForest forest() {
    return forest;
  }

  boolean contains(int[] quad) {
    return forest.sharedColumns(head(quad), tail(quad)) == Tuples.COLUMNS;
  }

  /** Whether any quad has this id at the position that leads the order. */
  boolean hasLeading(int id) {
    return forest.sharedColumns(Tuples.pair(id, 0), 0) > 0;
  }

  /** Adds a quad that is absent, if it belongs in this index. */
  void add(int[] quad) {
    if (belongs(quad)) {
      long head = head(quad);
      long tail = tail(quad);
      statistics.count(order, head, forest.sharedColumns(head, tail), 1);
      forest = forest.with(head, tail, owner);
    }
  }

  /** Removes a quad that is present, if it belongs in this index. */
  void remove(int[] quad) {
    if (belongs(quad)) {
      long head = head(quad);
      long tail = tail(quad);
      forest = forest.without(head, tail, owner);
      statistics.count(order, head, forest.sharedColumns(head, tail), -1);
    }
  }

  /** Adds absent quads, which are laid out and sorted in this index's order. */
  void addAll(TupleList run) {
    TupleCursor stored = forest.cursor();
    for (int i = 0; i < run.size(); i++) {
      int shared = run.sharedWithPrevious(i);
      if (shared < 2 && forest.size() > 0) {
        shared = Math.max(shared, stored.sharedColumns(run.head(i), run.tail(i)));
      }
      statistics.count(order, run.head(i), shared, 1);
    }
    forest = forest.withAll(run, owner);
  }

  /** Only a label can be missing, and then the quad stays out of the index that it would lead. */
  private boolean belongs(int[] quad) {
    return id(quad, 0) != 0;
  }

  private long head(int[] quad) {
    return Tuples.pair(id(quad, 0), id(quad, 1));
  }

  private long tail(int[] quad) {
    return Tuples.pair(id(quad, 2), id(quad, 3));
  }

  private int id(int[] quad, int column) {
    return quad[order.position(column).index()];
  }
}
