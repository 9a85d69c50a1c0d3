package io.quadrille.backend.memory.internal.dictionary;

import io.quadrille.backend.memory.internal.tree.Owner;
import io.quadrille.backend.memory.internal.tree.Tuples;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;

/**
 * The distinct terms of a load, numbered from 1 as they first appear. No snapshot ever sees them,
 * so they are found through a plain hash table, which is faster than a dictionary's tree.
 */
public final class StagedTerms {
  private static final int POSITIONS = 4;

  private final Owner owner = new Owner();
  private final TermHash hash;
  private TermTable table = TermTable.empty(TermTable.FULL_HEIGHT);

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
    byte[] bytes = batch.bytes();
    int[] hashes = new int[batch.size() * POSITIONS];
    for (int term = 0; term < hashes.length; term++) {
      int length = length(batch, term);
      hashes[term] = length == 0 ? 0 : hash.of(bytes, offset(batch, term), length);
    }
    // Nearly every first probe misses the cache. In a loop of their own, the misses overlap.
    long[] firstProbes = new long[hashes.length];
    for (int term = 0; term < hashes.length; term++) {
      firstProbes[term] = slots[hashes[term] & (slots.length - 1)];
    }
    int[] ids = new int[hashes.length];
    for (int term = 0; term < hashes.length; term++) {
      int offset = offset(batch, term);
      int length = length(batch, term);
      if (length > 0) {
        ids[term] =
            matches(firstProbes[term], hashes[term], bytes, offset, length)
                ? Tuples.right(firstProbes[term])
                : intern(hashes[term], bytes, offset, length);
      }
    }
    return ids;
  }

  TermPage page(int id) {
    return table.page(id);
  }

  private int intern(int termHash, byte[] bytes, int offset, int length) {
    int mask = slots.length - 1;
    int slot = termHash & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      if (matches(slots[slot], termHash, bytes, offset, length)) {
        return Tuples.right(slots[slot]);
      }
    }
    table = table.with(++size, bytes, offset, length, owner);
    slots[slot] = Tuples.pair(termHash, size);
    if (size > slots.length / 4 * 3) {
      grow();
    }
    return size;
  }

  private boolean matches(long entry, int termHash, byte[] bytes, int offset, int length) {
    int id = Tuples.right(entry);
    return id != 0 && Tuples.left(entry) == termHash && page(id).holds(id, bytes, offset, length);
  }

  private static int offset(QuadBatch batch, int term) {
    return batch.offset(term / POSITIONS, Position.ALL.get(term % POSITIONS));
  }

  private static int length(QuadBatch batch, int term) {
    return batch.length(term / POSITIONS, Position.ALL.get(term % POSITIONS));
  }

  private void grow() {
    long[] grown = new long[slots.length * 2];
    int mask = grown.length - 1;
    for (long entry : slots) {
      if (entry != 0) {
        int slot = Tuples.left(entry) & mask;
        while (grown[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        grown[slot] = entry;
      }
    }
    slots = grown;
  }
}
