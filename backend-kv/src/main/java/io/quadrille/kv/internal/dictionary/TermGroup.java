package io.quadrille.kv.internal.dictionary;

import io.quadrille.Term;
import io.quadrille.spi.support.TermCodec;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The short terms among a few consecutive ids, unpacked into one array that never changes: the
 * group's number, the bounds of each term, and their bytes. A term that it lacks is empty.
 */
final class TermGroup {
  private static final int BITS = 3;
  private static final int TERMS = 1 << BITS;
  private static final int MAX_TERM_BYTES = 256;
  private static final int HEADER = Long.BYTES + (TERMS + 1) * Character.BYTES;

  /** The most bytes of a group. */
  static final int MAX_BYTES = HEADER + TERMS * MAX_TERM_BYTES;

  private static final VarHandle NUMBER =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final VarHandle BOUND =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.nativeOrder());

  /** A group of no terms. */
  static final byte[] EMPTY = new byte[HEADER];

  private TermGroup() {}

  static long numberOf(long id) {
    return id >>> BITS;
  }

  static boolean takes(int termLength) {
    return termLength <= MAX_TERM_BYTES;
  }

  static boolean holds(byte[] group, long id) {
    return (long) NUMBER.get(group, 0) == numberOf(id) && length(group, id) > 0;
  }

  /** Reads the last byte of the id's place, so that the processor's cache has it. */
  static int prefetch(byte[] group, long id) {
    return group[Math.max(0, start(group, id) + length(group, id) - 1)];
  }

  /** The term of an id that the group {@link #holds}. */
  static Term term(byte[] group, long id) {
    return TermCodec.decode(group, start(group, id), length(group, id));
  }

  /** The group of an id, with the terms that a block or an earlier group has of it. */
  static byte[] of(long id, Block block, byte[] earlier, byte[] scratch) {
    NUMBER.set(scratch, 0, numberOf(id));
    int end = HEADER;
    for (int slot = 0; slot < TERMS; slot++) {
      BOUND.set(scratch, Long.BYTES + slot * Character.BYTES, (char) end);
      long member = (numberOf(id) << BITS) + slot;
      int index = block.indexOf(member);
      if (index >= 0 && takes(block.length(index))) {
        block.copyTerm(index, scratch, end);
        end += block.length(index);
      } else if (holds(earlier, member)) {
        System.arraycopy(earlier, start(earlier, member), scratch, end, length(earlier, member));
        end += length(earlier, member);
      }
    }
    BOUND.set(scratch, Long.BYTES + TERMS * Character.BYTES, (char) end);
    return Arrays.copyOf(scratch, end);
  }

  private static int start(byte[] group, long id) {
    return bound(group, (int) id & (TERMS - 1));
  }

  private static int length(byte[] group, long id) {
    return bound(group, ((int) id & (TERMS - 1)) + 1) - start(group, id);
  }

  private static int bound(byte[] group, int slot) {
    return (char) BOUND.get(group, Long.BYTES + slot * Character.BYTES);
  }
}
