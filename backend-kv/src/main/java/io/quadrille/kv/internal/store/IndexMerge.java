package io.quadrille.kv.internal.store;

import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.spill.RowSorter;
import io.quadrille.kv.internal.spill.Rows;
import io.quadrille.kv.internal.spill.Workspace;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableEditor;
import io.quadrille.spi.IdReader;
import java.util.function.Consumer;

/**
 * Adds sorted quads to every index, or removes them, and keeps the counts in step.
 *
 * <p>SPO goes first and tells which quads really change; only those are sorted for the other
 * indexes. Each index meets one position's terms in ascending order, so it also moves their
 * reference counts in one sweep.
 */
final class IndexMerge {
  private static final int ADDING = 1;
  private static final int REMOVING = -1;

  private final Update update;
  private final Workspace workspace;
  private final Totals totals;
  private final int sign;
  private final Consumer<long[]> unused;

  private IndexMerge(
      Update update, Workspace workspace, Totals totals, int sign, Consumer<long[]> unused) {
    this.update = update;
    this.workspace = workspace;
    this.totals = totals;
    this.sign = sign;
    this.unused = unused;
  }

  static IndexMerge adding(Update update, Workspace workspace, Totals totals) {
    return new IndexMerge(update, workspace, totals, ADDING, id -> {});
  }

  /** A merge that gives the sorter each id that loses its last reference. */
  static IndexMerge removing(Update update, Workspace workspace, Totals totals, RowSorter unused) {
    return new IndexMerge(update, workspace, totals, REMOVING, unused::add);
  }

  /** Merges the quads, closes their sorter, and returns how many of them changed the store. */
  long run(RowSorter quads) {
    // Rows come from SPO in order, so only the columns that move to the front need sorting.
    try (RowSorter pos = new RowSorter(workspace, Index.WIDTH, 2);
        RowSorter osp = new RowSorter(workspace, Index.WIDTH, 1);
        RowSorter lpos = new RowSorter(workspace, Index.WIDTH, 3)) {
      long changed;
      try (quads) {
        changed = mergeSpo(quads.sorted(), pos, osp, lpos);
      }
      if (changed > 0) {
        totals.quads += sign * changed;
        mergePos(pos.sorted());
        merge(Index.OSP, osp);
        totals.labelledQuads += sign * merge(Index.LPOS, lpos);
      }
      return changed;
    }
  }

  private long mergeSpo(Rows quads, RowSorter pos, RowSorter osp, RowSorter lpos) {
    Sweep sweep = new Sweep(Index.SPO);
    long[] row = new long[Index.WIDTH];
    for (long[] quad = new long[Index.WIDTH]; quads.next(quad); ) {
      if (sweep.needsChange(quad)) {
        boolean aloneOfSubject = sweep.change(quad);
        osp.add(Index.OSP.arrange(quad, row));
        if (quad[3] != IdReader.NONE) {
          lpos.add(Index.LPOS.arrange(quad, row));
        }
        // The flag rides below the label to where the predicates come in order.
        Index.POS.arrange(quad, row)[3] = quad[3] << 1 | (aloneOfSubject ? 1 : 0);
        pos.add(row);
      }
    }
    return sweep.finish();
  }

  private void mergePos(Rows rows) {
    Sweep sweep = new Sweep(Index.POS);
    Counters statistics = new Counters(editor(Table.PREDICATES), Table.PREDICATES, id -> {});
    for (long[] row = new long[Index.WIDTH]; rows.next(row); ) {
      long aloneOfSubject = row[3] & 1;
      row[3] >>>= 1;
      boolean aloneOfObject = sweep.changeAsSpoDid(row);
      statistics.add(row[0], 1, sign);
      statistics.add(row[0], 2, sign * aloneOfSubject);
      statistics.add(row[0], 3, aloneOfObject ? sign : 0);
    }
    statistics.finish();
    sweep.finish();
  }

  private long merge(Index index, RowSorter sorter) {
    if (sorter.isEmpty()) {
      return 0;
    }
    Sweep sweep = new Sweep(index);
    Rows rows = sorter.sorted();
    for (long[] row = new long[Index.WIDTH]; rows.next(row); ) {
      sweep.changeAsSpoDid(row);
    }
    return sweep.finish();
  }

  private TableEditor editor(Table table) {
    return new TableEditor(update, table, workspace.pageBytes());
  }

  /** One pass over one index. */
  private final class Sweep {
    private final Index index;
    private final TableEditor rows;
    private final Counters references =
        new Counters(editor(Table.REFERENCES), Table.REFERENCES, unused);
    private long changed;

    Sweep(Index index) {
      this.index = index;
      this.rows = editor(index.table());
    }

    boolean needsChange(long[] row) {
      return rows.find(row) == (sign == REMOVING);
    }

    /** Makes the change, and says whether no other row has this one's first two columns. */
    boolean change(long[] row) {
      int shared = rows.sharedColumns(row, 2);
      if (shared == 0) {
        totals.distinct[index.position(0)] += sign;
      }
      if (sign == ADDING) {
        rows.put(row);
      } else {
        rows.remove();
      }
      references.add(row[0], 1, sign);
      changed++;
      return shared < 2;
    }

    boolean changeAsSpoDid(long[] row) {
      if (!needsChange(row)) {
        throw index.table().space().damaged("a quad disagrees with the SPO index");
      }
      return change(row);
    }

    long finish() {
      rows.finish();
      references.finish();
      return changed;
    }
  }
}
