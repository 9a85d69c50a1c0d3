package io.quadrille.backend.memory.internal.dictionary;

import io.quadrille.Term;
import io.quadrille.backend.memory.internal.tree.Owner;
import io.quadrille.spi.support.TermCodec;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The encoded terms of 64 consecutive ids, packed without gaps in one array that starts with their
 * bounds. A long term has an array of its own, so that copying a page never copies much.
 */
final class TermPage extends TableNode {
  private static final int LONGEST_PACKED = 256;
  private static final int HEADER = (SLOTS + 1) * Character.BYTES;
  private static final VarHandle BOUND =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.nativeOrder());

  private byte[] packed;
  private byte @Nullable [] @Nullable [] separate;
  private long usedSlots;

  TermPage(Owner owner) {
    this(HEADER, owner);
  }

  private TermPage(int room, Owner owner) {
    super(owner);
    this.packed = new byte[room];
  }

  /** The page of id 0, which stands for no term and so must never be free. */
  static TermPage first(Owner owner) {
    return new TermPage(owner).with(0, new byte[1], 0, 1, owner);
  }

  /** An empty page that will seldom have to grow if its terms are like those of another. */
  static TermPage asRoomyAs(TermPage other, Owner owner) {
    return new TermPage(other.packed.length + other.packed.length / 4, owner);
  }

  private TermPage(TermPage original, int room, Owner owner) {
    super(owner);
    this.packed = Arrays.copyOf(original.packed, original.bound(original.slotLimit()) + room);
    this.separate = original.separate == null ? null : original.separate.clone();
    this.usedSlots = original.usedSlots;
  }

  @Override
  long usedSlots() {
    return usedSlots;
  }

  @Override
  long fullSlots() {
    return usedSlots;
  }

  boolean contains(int id) {
    return (usedSlots & (1L << slot(id, 0))) != 0;
  }

  /** The array in which a term lies. */
  byte[] array(int id) {
    byte[] own = separateArray(id);
    return own == null ? packed : own;
  }

  int offset(int id) {
    return separateArray(id) == null ? bound(slot(id, 0)) : 0;
  }

  int length(int id) {
    byte[] own = separateArray(id);
    return own == null ? bound(slot(id, 0) + 1) - bound(slot(id, 0)) : own.length;
  }

  /** Reads both ends of a packed term that is in use, so that the processor's cache has them. */
  int prefetch(int id) {
    return packed[bound(slot(id, 0)) - 1] + packed[bound(slot(id, 0) + 1) - 1];
  }

  Term decode(int id) {
    return TermCodec.decode(array(id), offset(id), length(id));
  }

  boolean holds(int id, byte[] bytes, int offset, int length) {
    int start = offset(id);
    return Arrays.equals(array(id), start, start + length(id), bytes, offset, offset + length);
  }

  boolean holdsSame(int id, TermPage other, int otherId) {
    return holds(id, other.array(otherId), other.offset(otherId), other.length(otherId));
  }

  /** This page or the writer's copy of it, with the id's term replaced; a length of 0 is none. */
  TermPage with(int id, byte[] bytes, int offset, int length, Owner writer) {
    int slot = slot(id, 0);
    int packedLength = length > LONGEST_PACKED ? 0 : length;
    TermPage page = owner == writer ? this : new TermPage(this, packedLength, writer);
    page.pack(slot, bytes, offset, packedLength);
    page.usedSlots = length == 0 ? usedSlots & ~(1L << slot) : usedSlots | (1L << slot);
    if (length == 0 || page.usedSlots == -1) {
      page.trim();
    }
    page.setSeparate(
        slot, packedLength == length ? null : Arrays.copyOfRange(bytes, offset, offset + length));
    return page;
  }

  /** The size of the arrays that this page keeps. */
  long retainedBytes() {
    long bytes = packed.length;
    for (int slot = 0; slot < SLOTS; slot++) {
      byte[] own = separateArray(slot);
      bytes += own == null ? 0 : own.length;
    }
    return bytes;
  }

  private byte @Nullable [] separateArray(int id) {
    return separate == null ? null : separate[slot(id, 0)];
  }

  private void setSeparate(int slot, byte @Nullable [] term) {
    if (separate == null && term != null) {
      separate = new byte[SLOTS][];
    }
    if (separate != null) {
      separate[slot] = term;
    }
  }

  private void pack(int slot, byte[] bytes, int offset, int length) {
    int limit = slotLimit();
    for (; limit <= slot; limit++) {
      setBound(limit + 1, bound(limit));
    }
    int start = bound(slot);
    int end = bound(slot + 1);
    int total = bound(limit);
    int growth = length - (end - start);
    if (total + growth > packed.length) {
      packed = Arrays.copyOf(packed, 2 * (total + growth));
    }
    System.arraycopy(packed, end, packed, end + growth, total - end);
    System.arraycopy(bytes, offset, packed, start, length);
    for (int later = slot + 1; later <= limit; later++) {
      setBound(later, bound(later) + growth);
    }
  }

  /** Room to spare makes filling a page cheap. A page that is full or has shrunk gives it back. */
  private void trim() {
    int total = bound(slotLimit());
    if (usedSlots == -1 ? total < packed.length : total < packed.length / 2) {
      packed = Arrays.copyOf(packed, total);
    }
  }

  /** One past the last slot in use. Later bounds are not kept up, which makes appending cheap. */
  private int slotLimit() {
    return SLOTS - Long.numberOfLeadingZeros(usedSlots);
  }

  /** Where the packed term of a slot starts, and that of the slot before it ends. */
  private int bound(int slot) {
    return HEADER + (char) BOUND.get(packed, slot * Character.BYTES);
  }

  private void setBound(int slot, int bound) {
    BOUND.set(packed, slot * Character.BYTES, (char) (bound - HEADER));
  }
}
