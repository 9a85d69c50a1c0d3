package io.quadrille.kv.internal.dictionary;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.spill.RowSorter;
import io.quadrille.kv.internal.spill.Rows;
import io.quadrille.kv.internal.spill.Workspace;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableEditor;

/** Removes terms that no quad uses any more. */
public final class TermRemover {
  private final Update update;
  private final Workspace workspace;
  private final TermHash hash;

  public TermRemover(Update update, Workspace workspace, TermHash hash) {
    this.update = update;
    this.workspace = workspace;
    this.hash = hash;
  }

  /** Removes the terms with these ids, which ascend, and returns how many they were. */
  public long remove(Rows ids) {
    try (RowSorter hashes = new RowSorter(workspace, 2, 1)) {
      removeFromBlocks(ids, hashes);
      return removeFromTable(hashes.sorted());
    }
  }

  private void removeFromBlocks(Rows ids, RowSorter hashes) {
    Block block = new Block(update);
    BlockBuilder survivors =
        new BlockBuilder(workspace.pageBytes(), entry -> update.put(Space.TERMS, entry));
    Entry key = new Entry();
    long[] id = new long[1];
    boolean more = ids.next(id);
    while (more) {
      block.locate(id[0]);
      for (int index = 0; block.has(index); index++) {
        if (more && block.id(index) == id[0]) {
          int length = block.length(index);
          hashes.add(new long[] {hash.of(block.term(index), 0, length), id[0]});
          if (length > Block.MAX_INLINE_BYTES) {
            LongTerms.delete(update, id[0], length);
          }
          more = ids.next(id);
        } else {
          survivors.copy(block, index);
        }
      }
      if (!survivors.flush(block.bound())) {
        update.delete(Space.TERMS, key.clear().writeOrdered(block.bound()).endKey());
      }
    }
  }

  private long removeFromTable(Rows hashes) {
    TableEditor table = new TableEditor(update, Table.HASHES, workspace.pageBytes());
    long count = 0;
    for (long[] row = new long[2]; hashes.next(row); count++) {
      if (!table.find(row)) {
        throw Space.HASHES.damaged("the hash of term " + row[1] + " is missing");
      }
      table.remove();
    }
    table.finish();
    return count;
  }
}
