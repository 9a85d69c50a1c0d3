package io.quadrille.backend.memory.internal.dictionary;

import io.quadrille.backend.memory.internal.tree.Owner;
import io.quadrille.backend.memory.internal.tree.Tuples;

/**
 * The distinct terms of a load, numbered from 1 as they first appear. No snapshot ever sees them,
 * so they are found through a plain hash table, which is faster than a dictionary's tree.
 */
public final class StagedTerms {
  private final Owner owner = new Owner();
  private final TermHash hash = TermHash.keyed();
  private TermTable table = TermTable.empty(TermTable.FULL_HEIGHT);

  /** Pairs of hash and id, probed linearly; 0 is an empty slot. */
  private long[] slots = new long[64];

  private int size;

  public StagedTerms() {}

  public int size() {
    return size;
  }

  /** The number of an encoded term, which is added if it is new. */
  public int intern(byte[] bytes, int offset, int length) {
    int termHash = hash.of(bytes, offset, length);
    int mask = slots.length - 1;
    int slot = termHash & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      int id = Tuples.right(slots[slot]);
      if (Tuples.left(slots[slot]) == termHash && page(id).holds(id, bytes, offset, length)) {
        return id;
      }
    }
    table = table.with(++size, bytes, offset, length, owner);
    slots[slot] = Tuples.pair(termHash, size);
    if (size > slots.length / 4 * 3) {
      grow();
    }
    return size;
  }

  TermPage page(int id) {
    return table.page(id);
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
