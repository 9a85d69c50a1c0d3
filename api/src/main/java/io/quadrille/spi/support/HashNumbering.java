package io.quadrille.spi.support;

import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** Gives the hashes that one reader meets the ids 1, 2, 3, and charges them to its budget. */
public final class HashNumbering {
  /** A hash, and its share of both arrays when they are emptiest. */
  private static final int BYTES_PER_ID = 64;

  private final Budget budget;
  private Hash[] hashes = new Hash[32];

  /** Ids by open addressing, with 0 for a free slot. Twice as long as {@link #hashes}. */
  private int[] slots = new int[64];

  private int count;

  public HashNumbering(Budget budget) {
    this.budget = budget;
  }

  public long id(Hash hash) {
    if (!hash.isTerm()) {
      return IdReader.NONE;
    }
    int slot = slotOf(hash);
    if (slots[slot] != 0) {
      return slots[slot];
    }
    budget.reserve(BYTES_PER_ID);
    hashes[count] = hash;
    slots[slot] = ++count;
    if (count == hashes.length) {
      grow();
    }
    return count;
  }

  public Hash hash(long id) {
    return id == IdReader.NONE ? Hash.NO_LABEL : hashes[Objects.checkIndex((int) id - 1, count)];
  }

  /** The hashes of the first {@code count} ids, leaving out {@link IdReader#NONE}. */
  public Set<Hash> hashes(long[] ids, int count) {
    Set<Hash> found = new HashSet<>();
    for (int i = 0; i < count; i++) {
      if (ids[i] != IdReader.NONE) {
        found.add(hash(ids[i]));
      }
    }
    return found;
  }

  private int slotOf(Hash hash) {
    int mask = slots.length - 1;
    int slot = hash.hashCode() & mask;
    while (slots[slot] != 0 && !hashes[slots[slot] - 1].equals(hash)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    hashes = Arrays.copyOf(hashes, 2 * count);
    slots = new int[4 * count];
    for (int i = 0; i < count; i++) {
      slots[slotOf(hashes[i])] = i + 1;
    }
  }
}
