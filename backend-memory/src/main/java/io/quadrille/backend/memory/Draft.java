package io.quadrille.backend.memory;

import io.quadrille.AbortedException;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.backend.memory.internal.dictionary.DictionaryEditor;
import io.quadrille.backend.memory.internal.tree.Owner;
import io.quadrille.backend.memory.internal.tree.TupleCursor;
import io.quadrille.backend.memory.internal.tree.TupleForest;
import io.quadrille.backend.memory.internal.tree.TupleList;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.Position;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * The next state of a store while one write makes it. It never changes a node of its base, so a
 * write that fails has nothing to undo.
 *
 * <p>Terms need no reference counts. Each position leads one index, so a term is in use exactly
 * while it leads a tuple in one of the four.
 */
final class Draft {
  private final State base;
  private final Owner owner = new Owner();
  private final DictionaryEditor terms;
  private final Statistics.Editor statistics;
  private final IndexEditor bySubject;
  private final IndexEditor byPredicate;
  private final IndexEditor byObject;
  private final IndexEditor byLabel;
  private final List<IndexEditor> indexes;
  private long added;
  private long removed;

  Draft(State base) {
    this.base = base;
    this.terms = new DictionaryEditor(base.terms(), owner);
    this.statistics = new Statistics.Editor(base.statistics());
    this.bySubject = new IndexEditor(Order.SPOL, base, statistics, owner);
    this.byPredicate = new IndexEditor(Order.PSOL, base, statistics, owner);
    this.byObject = new IndexEditor(Order.OPSL, base, statistics, owner);
    this.byLabel = new IndexEditor(Order.LSPO, base, statistics, owner);
    this.indexes = List.of(bySubject, byPredicate, byObject, byLabel);
  }

  long added() {
    return added;
  }

  long removed() {
    return removed;
  }

  void add(Quad quad) {
    int[] ids = ids(quad, terms::intern);
    if (!bySubject.contains(ids)) {
      for (IndexEditor index : indexes) {
        index.add(ids);
      }
      added++;
    }
  }

  void remove(Quad quad) {
    int[] ids = ids(quad, terms.current()::find);
    // An unknown label must not be taken for none.
    boolean unknownLabel = quad.label() != null && ids[Position.LABEL.index()] == 0;
    if (!unknownLabel && bySubject.contains(ids)) {
      for (IndexEditor index : indexes) {
        index.remove(ids);
      }
      for (int id : ids) {
        releaseIfUnused(id);
      }
      removed++;
    }
  }

  /** Adds the quads of a load, which is used up. */
  void addAll(StagedLoad load) {
    TupleList quads = load.resolve(terms);
    quads.sortDistinct();
    if (bySubject.forest().size() > 0) {
      TupleCursor stored = bySubject.forest().cursor();
      quads.retain(i -> stored.sharedColumns(quads.head(i), quads.tail(i)) < Tuples.COLUMNS);
    }
    added += quads.size();

    // Each order follows from an earlier one by moving one column to the front.
    bySubject.addAll(quads);
    addLabelled(quads);
    AbortedException.throwIfInterrupted();
    quads.promote(Order.SPOL.column(Position.PREDICATE));
    byPredicate.addAll(quads);
    AbortedException.throwIfInterrupted();
    quads.promote(Order.PSOL.column(Position.OBJECT));
    byObject.addAll(quads);
  }

  /** The new state, or the base if nothing changed. The draft must not be edited afterwards. */
  State finish() {
    if (added == 0 && removed == 0) {
      return base;
    }
    Map<Order, TupleForest> forests = new EnumMap<>(Order.class);
    indexes.forEach(index -> forests.put(index.order(), index.forest()));
    return new State(base.version() + 1, terms.current(), forests, statistics.finish(owner));
  }

  private void addLabelled(TupleList quads) {
    TupleList labelled = new TupleList();
    for (int i = 0; i < quads.size(); i++) {
      if (Tuples.right(quads.tail(i)) != 0) {
        labelled.add(quads.head(i), quads.tail(i));
      }
    }
    labelled.promote(Order.SPOL.column(Position.LABEL));
    byLabel.addAll(labelled);
  }

  private void releaseIfUnused(int id) {
    // The id may be that of no label, or one that stood twice in the quad and is free already.
    if (!terms.current().contains(id)) {
      return;
    }
    for (IndexEditor index : indexes) {
      if (index.hasLeading(id)) {
        return;
      }
    }
    terms.release(id);
  }

  private static int[] ids(Quad quad, ToIntFunction<Term> id) {
    Term label = quad.label();
    return new int[] {
      id.applyAsInt(quad.subject()),
      id.applyAsInt(quad.predicate()),
      id.applyAsInt(quad.object()),
      label == null ? 0 : id.applyAsInt(label)
    };
  }
}
