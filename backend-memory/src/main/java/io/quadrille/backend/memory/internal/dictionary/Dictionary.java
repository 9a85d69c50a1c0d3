package io.quadrille.backend.memory.internal.dictionary;

import io.quadrille.Term;
import io.quadrille.backend.memory.internal.tree.TupleCursor;
import io.quadrille.backend.memory.internal.tree.TupleTree;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.support.Prefetch;
import io.quadrille.spi.support.TermCodec;
import java.util.function.IntPredicate;

/** The terms of one state of a store. Ids are positive, and 0 stands for no term. */
public final class Dictionary {
  /** The ids whose bytes are fetched before any of them is decoded, so that the misses overlap. */
  private static final int STRIDE = 64;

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

  public TermHash hash() {
    return hash;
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

  /** The terms of the first {@code count} ids, which are in use. */
  public Term[] terms(long[] ids, int count) {
    Term[] terms = new Term[count];
    TermPage[] pages = new TermPage[Math.min(count, STRIDE)];
    for (int from = 0; from < count; from += STRIDE) {
      int to = Math.min(count, from + STRIDE);
      for (int i = from; i < to; i++) {
        pages[i - from] = table.page(Math.toIntExact(ids[i]));
      }
      int read = 0;
      for (int i = from; i < to; i++) {
        read += pages[i - from].prefetch((int) ids[i]);
      }
      Prefetch.keep(read);
      for (int i = from; i < to; i++) {
        boolean repeated = i > 0 && ids[i] == ids[i - 1];
        terms[i] = repeated ? terms[i - 1] : pages[i - from].decode((int) ids[i]);
      }
    }
    return terms;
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
    return find(byHash.cursor(), termHash, id -> table.page(id).holds(id, bytes, offset, length));
  }

  /** The id with this hash that passes the test, or 0. The cursor is one of {@link #byHash}. */
  static int find(TupleCursor candidates, int termHash, IntPredicate isWanted) {
    candidates.seek(Tuples.pair(termHash, 0), 0);
    for (; candidates.hasTuple() && candidates.column(0) == termHash; candidates.advance()) {
      if (isWanted.test(candidates.column(1))) {
        return candidates.column(1);
      }
    }
    return 0;
  }
}
