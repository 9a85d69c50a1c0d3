package io.quadrille.kv.internal.dictionary;

import io.quadrille.spi.IdReader;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The ids of terms that a write has lately met, in two flat arrays. When they are full it forgets
 * everything, which costs the terms that are still hot one slower look-up each.
 */
final class RecentTerms {
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Each term follows a header: its id, shifted over its length. */
  private static final int HEADER_BYTES = Long.BYTES;

  private static final int LENGTH_BITS = 10;

  private final int maxBytes;

  /** The low half of a hash, over the offset of the term; 0 if vacant. */
  private long[] slots = new long[16];

  private byte[] arena = new byte[256];
  private int used;
  private int count;

  RecentTerms(int maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** The term's id, or {@link IdReader#NONE} if it is not remembered. */
  long find(long hash, byte[] bytes, int offset, int length) {
    int mask = slots.length - 1;
    for (int slot = (int) hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
      if ((int) (slots[slot] >>> 32) == (int) hash) {
        int start = (int) slots[slot];
        long header = (long) LONG.get(arena, start - HEADER_BYTES);
        if ((header & ((1 << LENGTH_BITS) - 1)) == length
            && Arrays.equals(arena, start, start + length, bytes, offset, offset + length)) {
          return header >>> LENGTH_BITS;
        }
      }
    }
    return IdReader.NONE;
  }

  /** The first slot that {@link #find} reads. */
  long peek(long hash) {
    return slots[(int) hash & (slots.length - 1)];
  }

  /** A byte of the term in that slot, if it has this hash. */
  int peekTerm(long hash) {
    long slot = peek(hash);
    return arena[(int) (slot >>> 32) == (int) hash ? (int) slot : 0];
  }

  void add(long hash, byte[] bytes, int offset, int length, long id) {
    if (length >= 1 << LENGTH_BITS) {
      return;
    }
    makeRoom(HEADER_BYTES + length);
    LONG.set(arena, used, id << LENGTH_BITS | length);
    used += HEADER_BYTES;
    System.arraycopy(bytes, offset, arena, used, length);
    place(hash << 32 | used);
    used += length;
    count++;
  }

  private void makeRoom(int size) {
    boolean crowded = count >= slots.length / 2;
    if (used + size > maxBytes || (crowded && 2L * slots.length * Long.BYTES > maxBytes)) {
      Arrays.fill(slots, 0);
      used = 0;
      count = 0;
    } else if (crowded) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long value : old) {
        if (value != 0) {
          place(value);
        }
      }
    }
    if (used + size > arena.length) {
      arena = Arrays.copyOf(arena, Math.max(used + size, Math.min(maxBytes, 4 * arena.length)));
    }
  }

  private void place(long value) {
    int mask = slots.length - 1;
    int slot = (int) (value >>> 32) & mask;
    while (slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = value;
  }
}
