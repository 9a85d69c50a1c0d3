package io.quadrille.kv.internal.dictionary;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * {@link TermGroup}s by their number, each in the one slot that it maps to. A hit writes nothing
 * and follows one pointer, where a general cache follows four and keeps books. Over its size, the
 * cache drops whatever a sweeping hand comes to next. Thread-safe.
 */
final class GroupCache {
  private static final int ARRAY_OVERHEAD = 20;

  /** Slots outnumber the groups that fit several times over, so that few groups collide. */
  private static final int BYTES_PER_SLOT = 64;

  private final AtomicReferenceArray<byte @Nullable []> slots;
  private final long maxBytes;
  private final AtomicLong bytes;
  private final AtomicInteger hand = new AtomicInteger();

  /** A cache for a store that has issued so many ids. */
  GroupCache(long maxBytes, long ids) {
    this.slots = new AtomicReferenceArray<>(slotsFor(maxBytes, ids));
    this.maxBytes = maxBytes;
    this.bytes = new AtomicLong((long) slots.length() * Integer.BYTES);
  }

  /** This cache, or an empty one with more slots if the store has outgrown these. */
  GroupCache fitting(long ids) {
    return slotsFor(maxBytes, ids) > slots.length() ? new GroupCache(maxBytes, ids) : this;
  }

  /** The group in the id's slot, which may be another id's. */
  byte[] groupAt(long id) {
    byte[] group = slots.getAcquire(slotOf(id));
    return group == null ? TermGroup.EMPTY : group;
  }

  void put(long id, byte[] group) {
    long held = bytes.addAndGet(weight(group) - weight(slots.getAndSet(slotOf(id), group)));
    for (int swept = 0; held > maxBytes && swept < slots.length(); swept++) {
      int slot = hand.getAndIncrement() & (slots.length() - 1);
      if (slots.get(slot) != null) {
        held = bytes.addAndGet(-weight(slots.getAndSet(slot, null)));
      }
    }
  }

  long bytes() {
    return bytes.get();
  }

  private int slotOf(long id) {
    return (int) TermGroup.numberOf(id) & (slots.length() - 1);
  }

  private static int slotsFor(long maxBytes, long ids) {
    long slots = Math.min(2 * TermGroup.numberOf(ids), maxBytes / BYTES_PER_SLOT);
    return Integer.highestOneBit((int) Math.max(1, Math.min(slots, 1 << 30)));
  }

  private static int weight(byte @Nullable [] group) {
    return group == null ? 0 : ARRAY_OVERHEAD + group.length;
  }
}
