package io.quadrille.backend.memory.internal.dictionary;

import io.quadrille.backend.memory.internal.tree.Owner;
import io.quadrille.backend.memory.internal.tree.TupleList;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.HashedBatch;
import io.quadrille.spi.support.Prefetch;
import java.util.Arrays;

/**
 * The distinct terms of a load, numbered from 1 as they first appear. No snapshot ever sees them,
 * so they are found through a plain hash table, which is faster than a dictionary's tree.
 */
public final class StagedTerms {
  /** The terms whose slots are fetched before any of them is looked up. */
  private static final int STRIDE = 256;

  private final Owner owner = new Owner();
  private final long[] firstProbes = new long[STRIDE];
  private TermPage[] pages = {TermPage.first(owner)};

  /** Pairs of hash and id, probed linearly; 0 is an empty slot. */
  private long[] slots = new long[64];

  private int size;

  public StagedTerms() {}

  public int size() {
    return size;
  }

  /**
   * Numbers the terms of a batch, which has the hashes of a {@link TermHash}, and adds those that
   * are new.
   *
   * @return four ids for each quad, in the order of {@link Position}, with 0 for no label
   */
  public int[] intern(HashedBatch batch) {
    int[] ids = new int[batch.terms()];
    for (int from = 0; from < ids.length; from += STRIDE) {
      int to = Math.min(from + STRIDE, ids.length);
      prefetch(batch, from, to);
      for (int term = from; term < to; term++) {
        long hash = batch.hash(term);
        if (hash >= 0) {
          ids[term] = intern((int) hash, batch.bytes(), batch.offset(term), batch.length(term));
        } else if (hash == HashedBatch.REPEATED) {
          ids[term] = ids[term - HashedBatch.TERMS_PER_QUAD];
        }
      }
    }
    return ids;
  }

  TermPage page(int id) {
    return pages[id >>> TableNode.SLOT_BITS];
  }

  /** A tuple (hash, id) for each term, in no order. */
  TupleList hashTuples() {
    TupleList tuples = new TupleList(size);
    for (long entry : slots) {
      if (entry != 0) {
        tuples.add(entry, 0);
      }
    }
    return tuples;
  }

  private void prefetch(HashedBatch batch, int from, int to) {
    for (int term = from; term < to; term++) {
      firstProbes[term - from] = slots[home((int) batch.hash(term), slots)];
    }
    int read = 0;
    for (int term = from; term < to; term++) {
      long entry = firstProbes[term - from];
      int id = Tuples.left(entry) == batch.hash(term) ? Tuples.right(entry) : 0;
      read += page(id).prefetch(id);
    }
    Prefetch.keep(read);
  }

  private int intern(int termHash, byte[] bytes, int offset, int length) {
    int mask = slots.length - 1;
    int slot = home(termHash, slots);
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      int id = Tuples.right(slots[slot]);
      if (Tuples.left(slots[slot]) == termHash && page(id).holds(id, bytes, offset, length)) {
        return id;
      }
    }
    store(++size, bytes, offset, length);
    slots[slot] = Tuples.pair(termHash, size);
    if (size > slots.length / 2) {
      grow();
    }
    return size;
  }

  private void store(int id, byte[] bytes, int offset, int length) {
    int page = id >>> TableNode.SLOT_BITS;
    if (TableNode.slot(id, 0) == 0) {
      if (page == pages.length) {
        pages = Arrays.copyOf(pages, 2 * page);
      }
      pages[page] = TermPage.asRoomyAs(pages[page - 1], owner);
    }
    pages[page].with(id, bytes, offset, length, owner);
  }

  private void grow() {
    long[] grown = new long[slots.length * 2];
    int mask = grown.length - 1;
    for (long entry : slots) {
      if (entry != 0) {
        int slot = home(Tuples.left(entry), grown);
        while (grown[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        grown[slot] = entry;
      }
    }
    slots = grown;
  }

  private static int home(int termHash, long[] table) {
    return termHash & (table.length - 1);
  }
}
