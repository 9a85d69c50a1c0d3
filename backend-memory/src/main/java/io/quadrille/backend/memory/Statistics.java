package io.quadrille.backend.memory;

import io.quadrille.backend.memory.internal.tree.Owner;
import io.quadrille.backend.memory.internal.tree.TupleCursor;
import io.quadrille.backend.memory.internal.tree.TupleTree;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.Position;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Exact counts of distinct terms: at each position, and as each predicate's subject and object. */
final class Statistics {
  private final int[] byPosition;

  /** A tuple (predicate, subjects, objects) for each predicate in use. */
  private final TupleTree byPredicate;

  private Statistics(int[] byPosition, TupleTree byPredicate) {
    this.byPosition = byPosition;
    this.byPredicate = byPredicate;
  }

  static Statistics empty(int fanOut) {
    return new Statistics(new int[Position.ALL.size()], TupleTree.empty(fanOut));
  }

  int distinct(Position position) {
    return byPosition[position.index()];
  }

  int subjectsOf(int predicate) {
    return column(predicate, 1);
  }

  int objectsOf(int predicate) {
    return column(predicate, 2);
  }

  TupleTree byPredicate() {
    return byPredicate;
  }

  Statistics repacked() {
    return new Statistics(byPosition, byPredicate.repacked());
  }

  private int column(int predicate, int column) {
    TupleCursor entry = byPredicate.cursor();
    entry.seek(Tuples.pair(predicate, 0), 0);
    return entry.hasTuple() && entry.column(0) == predicate ? entry.column(column) : 0;
  }

  /** Gathers the changes of one write, so that each predicate's entry is rewritten once. */
  static final class Editor {
    private final Statistics base;
    private final int[] byPosition;
    private final Map<Integer, Change> changes = new HashMap<>();

    /** Spares a load most look-ups in the map. */
    private final @Nullable Change[] recent = new Change[64];

    private static final class Change {
      final int predicate;
      int subjects;
      int objects;

      Change(int predicate) {
        this.predicate = predicate;
      }
    }

    Editor(Statistics base) {
      this.base = base;
      this.byPosition = base.byPosition.clone();
    }

    /**
     * Counts a tuple that enters or leaves an index.
     *
     * @param shared the most leading columns that it shares with any other tuple there
     * @param change 1 if it enters, -1 if it leaves
     */
    void count(Order order, long head, int shared, int change) {
      if (shared == 0) {
        byPosition[order.position(0).index()] += change;
      }
      if (shared < 2 && order == Order.SPOL) {
        changeOf(Tuples.right(head)).subjects += change;
      } else if (shared < 2 && order == Order.OPSL) {
        changeOf(Tuples.right(head)).objects += change;
      }
    }

    Statistics finish(Owner owner) {
      TupleTree tree = base.byPredicate;
      for (Map.Entry<Integer, Change> entry : changes.entrySet()) {
        int predicate = entry.getKey();
        int subjects = base.subjectsOf(predicate);
        int objects = base.objectsOf(predicate);
        if (subjects > 0) {
          tree = tree.without(Tuples.pair(predicate, subjects), Tuples.pair(objects, 0), owner);
        }
        subjects += entry.getValue().subjects;
        objects += entry.getValue().objects;
        if (subjects > 0) {
          tree = tree.with(Tuples.pair(predicate, subjects), Tuples.pair(objects, 0), owner);
        }
      }
      return new Statistics(byPosition, tree);
    }

    private Change changeOf(int predicate) {
      int slot = (predicate * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(recent.length - 1);
      Change change = recent[slot];
      if (change == null || change.predicate != predicate) {
        change = changes.computeIfAbsent(predicate, Change::new);
        recent[slot] = change;
      }
      return change;
    }
  }
}
