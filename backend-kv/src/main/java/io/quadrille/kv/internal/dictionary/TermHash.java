package io.quadrille.kv.internal.dictionary;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The hash of an encoded term: the leading 40 bits of SipHash-1-3. Each store has a random key, so
 * no input can be made to collide.
 *
 * @param mask the bits that are kept: {@link #ALL_BITS}, unless a test wants collisions
 */
public record TermHash(long key0, long key1, long mask) {
  public static final int BITS = 40;
  public static final long ALL_BITS = (1L << BITS) - 1;

  private static final int FINAL_ROUNDS = 3;
  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  public long of(byte[] bytes, int offset, int length) {
    long v0 = key0 ^ 0x736f6d6570736575L;
    long v1 = key1 ^ 0x646f72616e646f6dL;
    long v2 = key0 ^ 0x6c7967656e657261L;
    long v3 = key1 ^ 0x7465646279746573L;
    int words = length / Long.BYTES;
    for (int round = 0; round <= words + FINAL_ROUNDS; round++) {
      long word = 0;
      if (round < words) {
        word = (long) LONG.get(bytes, offset + round * Long.BYTES);
      } else if (round == words) {
        word = tail(bytes, offset + words * Long.BYTES, length % Long.BYTES) | (long) length << 56;
      } else if (round == words + 1) {
        v2 ^= 0xff;
      }
      v3 ^= word;
      v0 += v1;
      v1 = Long.rotateLeft(v1, 13) ^ v0;
      v0 = Long.rotateLeft(v0, 32);
      v2 += v3;
      v3 = Long.rotateLeft(v3, 16) ^ v2;
      v0 += v3;
      v3 = Long.rotateLeft(v3, 21) ^ v0;
      v2 += v1;
      v1 = Long.rotateLeft(v1, 17) ^ v2;
      v2 = Long.rotateLeft(v2, 32);
      v0 ^= word;
    }
    return (v0 ^ v1 ^ v2 ^ v3) >>> (Long.SIZE - BITS) & mask;
  }

  private static long tail(byte[] bytes, int offset, int count) {
    if (offset + Long.BYTES <= bytes.length) {
      return (long) LONG.get(bytes, offset) & ((1L << (8 * count)) - 1);
    }
    long word = 0;
    for (int i = 0; i < count; i++) {
      word |= (bytes[offset + i] & 0xffL) << (8 * i);
    }
    return word;
  }
}
