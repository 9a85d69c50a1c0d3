package io.quadrille.backend.memory.internal.dictionary;

import io.quadrille.Term;
import io.quadrille.backend.memory.internal.tree.Owner;
import io.quadrille.backend.memory.internal.tree.TupleList;
import io.quadrille.backend.memory.internal.tree.TupleTree;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.support.TermCodec;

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

  /** Interns the terms of a load, and returns for each staged id the id in this dictionary. */
  public int[] internAll(StagedTerms staged) {
    int[] ids = new int[staged.size() + 1];
    TupleList added = new TupleList();
    for (int stagedId = 1; stagedId < ids.length; stagedId++) {
      TermPage page = staged.page(stagedId);
      byte[] bytes = page.array(stagedId);
      int offset = page.offset(stagedId);
      int length = page.length(stagedId);
      int termHash = hash.of(bytes, offset, length);
      // Staged terms are distinct, so it does no harm that those just stored are not yet found.
      int id = current().find(termHash, bytes, offset, length);
      if (id == 0) {
        id = store(bytes, offset, length);
        added.add(Tuples.pair(termHash, id), 0);
      }
      ids[stagedId] = id;
    }
    added.sortDistinct();
    byHash = byHash.withAll(added, owner);
    return ids;
  }

  /** Removes the term of an id that is in use, and frees the id. */
  public void release(int id) {
    TermPage page = table.page(id);
    int termHash = hash.of(page.array(id), page.offset(id), page.length(id));
    byHash = byHash.without(Tuples.pair(termHash, id), 0, owner);
    table = table.without(id, owner);
  }

  private int store(byte[] bytes, int offset, int length) {
    int id = table.freeId();
    table = table.with(id, bytes, offset, length, owner);
    return id;
  }
}
