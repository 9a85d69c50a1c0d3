package io.quadrille.kv.internal.store;

import io.quadrille.kv.internal.dictionary.StoredTerms;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.spill.Rows;
import io.quadrille.kv.internal.spill.Workspace;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableCursor;
import io.quadrille.kv.internal.table.TableEditor;
import java.util.List;

/**
 * Copies a state into empty spaces, as tightly as a load would pack it. Ids stay as they are, so
 * cached terms hold on both sides. All is read through its checksum, so damage stops the copy.
 */
final class Compaction {
  private Compaction() {}

  static void copy(Seeker source, Update target, Workspace workspace) {
    for (int key : Meta.KEYS) {
      Entry entry = Meta.read(source, key);
      target.put(Space.META, entry.seal(Space.META));
    }
    long terms = StoredTerms.copy(source, target, workspace);
    long nodes = Totals.read(source).nodes;
    if (terms != nodes) {
      throw Space.TERMS.damaged("there are " + terms + " terms for " + nodes + " nodes");
    }
    for (Table table : List.of(Table.HASHES, Table.REFERENCES, Table.PREDICATES)) {
      copy(table, source, target, workspace);
    }
    for (Index index : Index.values()) {
      copy(index.table(), source, target, workspace);
    }
  }

  private static void copy(Table table, Seeker source, Update target, Workspace workspace) {
    Rows rows = TableCursor.rows(source, table, workspace.checkpoint());
    TableEditor editor = new TableEditor(target, table, workspace.pageBytes());
    for (long[] row = new long[table.width()]; rows.next(row); ) {
      editor.find(row);
      editor.put(row);
    }
    editor.finish();
  }
}
