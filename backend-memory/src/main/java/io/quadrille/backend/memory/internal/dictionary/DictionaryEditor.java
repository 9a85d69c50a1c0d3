package io.quadrille.backend.memory.internal.dictionary;

import io.quadrille.Term;
import io.quadrille.backend.memory.internal.tree.Owner;
import io.quadrille.backend.memory.internal.tree.TupleCursor;
import io.quadrille.backend.memory.internal.tree.TupleList;
import io.quadrille.backend.memory.internal.tree.TupleTree;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.support.TermCodec;
import java.util.Arrays;

/** Makes the next dictionary from an earlier one, which stays as it is. */
public final class DictionaryEditor {
  private final Owner owner;
  private final TermHash hash;
  private TermTable table;
  private TupleTree byHash;

  public DictionaryEditor(Dictionary base, Owner owner) {
    this.owner = owner;
    this.hash = base.hash;
    this.table = base.table;
    this.byHash = base.byHash;
  }

  /** The dictionary as edited so far. It is valid until the next change. */
  public Dictionary current() {
    return new Dictionary(table, byHash, hash);
  }

  /** The id of a term, which is added if it is new. */
  public int intern(Term term) {
    byte[] bytes = TermCodec.encode(term);
    int termHash = hash.of(bytes, 0, bytes.length);
    int id = current().find(termHash, bytes, 0, bytes.length);
    if (id == 0) {
      id = store(bytes, 0, bytes.length);
      byHash = byHash.with(Tuples.pair(termHash, id), 0, owner);
    }
    return id;
  }

  /**
   * Interns the terms of a load, which have this dictionary's hash and are used up, and returns for
   * each staged id the id in this dictionary.
   */
  public int[] internAll(StagedTerms staged) {
    int[] ids = new int[staged.size() + 1];
    TupleList hashes = staged.hashTuples();
    hashes.sortDistinct();
    if (byHash.size() == 0 && staged.size() <= table.maxId()) {
      // An empty dictionary takes the staged pages as they are, and so keeps the staged ids.
      for (int id = 0; id <= staged.size(); id += TableNode.SLOTS) {
        table = table.withPage(id, staged.page(id), owner);
      }
      Arrays.setAll(ids, id -> id);
    } else {
      hashes = storeAbsent(staged, hashes, ids);
    }
    byHash = byHash.withAll(hashes, owner);
    return ids;
  }

  /** Removes the term of an id that is in use, and frees the id. */
  public void release(int id) {
    TermPage page = table.page(id);
    int termHash = hash.of(page.array(id), page.offset(id), page.length(id));
    byHash = byHash.without(Tuples.pair(termHash, id), 0, owner);
    table = table.without(id, owner);
  }

  /** Fills in the id of each staged term, and returns the sorted hashes of those that are new. */
  private TupleList storeAbsent(StagedTerms staged, TupleList hashes, int[] ids) {
    // In order of hash, the look-ups are one sweep of the tree.
    TupleCursor candidates = byHash.cursor();
    for (int i = 0; i < hashes.size(); i++) {
      int stagedId = Tuples.right(hashes.head(i));
      ids[stagedId] =
          Dictionary.find(
              candidates,
              Tuples.left(hashes.head(i)),
              id -> staged.page(stagedId).holdsSame(stagedId, table.page(id), id));
    }
    hashes.retain(i -> ids[Tuples.right(hashes.head(i))] == 0);
    // In their own order, new terms that came together get neighbouring ids.
    for (int stagedId = 1; stagedId < ids.length; stagedId++) {
      if (ids[stagedId] == 0) {
        TermPage page = staged.page(stagedId);
        ids[stagedId] = store(page.array(stagedId), page.offset(stagedId), page.length(stagedId));
      }
    }
    // New ids ascend with the staged ones, so the hashes stay sorted.
    TupleList added = new TupleList(hashes.size());
    for (int i = 0; i < hashes.size(); i++) {
      added.add(Tuples.pair(Tuples.left(hashes.head(i)), ids[Tuples.right(hashes.head(i))]), 0);
    }
    return added;
  }

  private int store(byte[] bytes, int offset, int length) {
    int id = table.freeId();
    table = table.with(id, bytes, offset, length, owner);
    return id;
  }
}
