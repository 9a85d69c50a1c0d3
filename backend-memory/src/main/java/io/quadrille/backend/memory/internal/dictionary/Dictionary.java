package io.quadrille.backend.memory.internal.dictionary;

import io.quadrille.Term;
import io.quadrille.backend.memory.internal.tree.TupleCursor;
import io.quadrille.backend.memory.internal.tree.TupleTree;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.support.TermCodec;

/** The terms of one state of a store. Ids are positive, and 0 stands for no term. */
public final class Dictionary {
  final TermTable table;

  /** A tuple (hash, id) for each term. */
  final TupleTree byHash;

  final TermHash hash;

  Dictionary(TermTable table, TupleTree byHash, TermHash hash) {
    this.table = table;
    this.byHash = byHash;
    this.hash = hash;
  }

  public static Dictionary empty(int fanOut, TermHash hash) {
    return new Dictionary(TermTable.empty(TermTable.FULL_HEIGHT), TupleTree.empty(fanOut), hash);
  }

  public long size() {
    return byHash.size();
  }

  public boolean contains(long id) {
    return table.contains(id);
  }

  /** The id of a term, or 0. */
  public int find(Term term) {
    byte[] bytes = TermCodec.encode(term);
    return find(hash.of(bytes, 0, bytes.length), bytes, 0, bytes.length);
  }

  /** The term of an id that is in use. */
  public Term term(int id) {
    return table.page(id).decode(id);
  }

  /** The lowest id in use that is greater than this one, or 0. */
  public int idAfter(int id) {
    return table.idAfter(id);
  }

  /** Whether looking up the term of an id that is in use gives that id. */
  public boolean isFoundByHash(int id) {
    TermPage page = table.page(id);
    int termHash = hash.of(page.array(id), page.offset(id), page.length(id));
    return find(termHash, page.array(id), page.offset(id), page.length(id)) == id;
  }

  /** The same terms and ids. Pages give their room back as they shrink, so they stay. */
  public Dictionary repacked() {
    return new Dictionary(table, byHash.repacked(), hash);
  }

  int find(int termHash, byte[] bytes, int offset, int length) {
    TupleCursor candidates = byHash.cursor();
    candidates.seek(Tuples.pair(termHash, 0), 0);
    for (; candidates.hasTuple() && candidates.column(0) == termHash; candidates.advance()) {
      int id = candidates.column(1);
      if (table.page(id).holds(id, bytes, offset, length)) {
        return id;
      }
    }
    return 0;
  }
}
