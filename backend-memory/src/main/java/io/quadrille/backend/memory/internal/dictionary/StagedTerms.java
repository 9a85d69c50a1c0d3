package io.quadrille.backend.memory.internal.dictionary;

import io.quadrille.backend.memory.internal.tree.Owner;
import io.quadrille.backend.memory.internal.tree.TupleList;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.support.Prefetch;
import java.util.Arrays;

/**
 * The distinct terms of a load, numbered from 1 as they first appear. No snapshot ever sees them,
 * so they are found through a plain hash table, which is faster than a dictionary's tree.
 */
public final class StagedTerms {
  private static final int POSITIONS = 4;

  /** The terms that are hashed before any of them is looked up. */
  private static final int STRIDE = 64 * POSITIONS;

  private static final int ABSENT = -1;
  private static final int REPEATED = -2;

  private final TermHash hash;
  private final Owner owner = new Owner();
  private final int[] hashes = new int[STRIDE];
  private final long[] firstProbes = new long[STRIDE];
  private TermPage[] pages = {TermPage.first(owner)};

  /** Pairs of hash and id, probed linearly; 0 is an empty slot. */
  private long[] slots = new long[64];

  private int size;

  public StagedTerms(TermHash hash) {
    this.hash = hash;
  }

  public int size() {
    return size;
  }

  /**
   * Numbers the terms of a batch, and adds those that are new.
   *
   * @return four ids for each quad, in the order of {@link Position}, with 0 for no label
   */
  public int[] intern(QuadBatch batch) {
    int[] ids = new int[batch.size() * POSITIONS];
    for (int from = 0; from < ids.length; from += STRIDE) {
      int count = Math.min(STRIDE, ids.length - from);
      for (int i = 0; i < count; i++) {
        hashes[i] = hashOf(batch, from + i);
      }
      prefetch(count);
      for (int i = 0, term = from; i < count; i++, term++) {
        if (hashes[i] >= 0) {
          ids[term] = intern(hashes[i], batch.bytes(), offset(batch, term), length(batch, term));
        } else if (hashes[i] == REPEATED) {
          ids[term] = ids[term - POSITIONS];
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

  private int hashOf(QuadBatch batch, int term) {
    int length = length(batch, term);
    if (length == 0) {
      return ABSENT;
    }
    return batch.repeats(term / POSITIONS, position(term))
        ? REPEATED
        : hash.of(batch.bytes(), offset(batch, term), length);
  }

  /** Nearly every probe misses the processor's cache. In loops of their own, the misses overlap. */
  private void prefetch(int count) {
    for (int i = 0; i < count; i++) {
      firstProbes[i] = slots[home(hashes[i] & Integer.MAX_VALUE, slots)];
    }
    int read = 0;
    for (int i = 0; i < count; i++) {
      int id = Tuples.left(firstProbes[i]) == hashes[i] ? Tuples.right(firstProbes[i]) : 0;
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

  private static int offset(QuadBatch batch, int term) {
    return batch.offset(term / POSITIONS, position(term));
  }

  private static int length(QuadBatch batch, int term) {
    return batch.length(term / POSITIONS, position(term));
  }

  private static Position position(int term) {
    return Position.ALL.get(term % POSITIONS);
  }
}
