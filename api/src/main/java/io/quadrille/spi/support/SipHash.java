package io.quadrille.spi.support;

import static java.lang.Long.rotateLeft;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.security.SecureRandom;

/**
 * SipHash-1-3, by Aumasson and Bernstein: a fast hash for a dictionary of terms. While the key is
 * secret, nobody can prepare terms that collide. Stores may keep its values, so they never change.
 */
public record SipHash(long key0, long key1) {
  private static final int FINAL_ROUNDS = 3;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  public static SipHash randomlyKeyed() {
    SecureRandom random = new SecureRandom();
    return new SipHash(random.nextLong(), random.nextLong());
  }

  public long of(byte[] bytes, int offset, int length) {
    long v0 = key0 ^ 0x736f6d6570736575L;
    long v1 = key1 ^ 0x646f72616e646f6dL;
    long v2 = key0 ^ 0x6c7967656e657261L;
    long v3 = key1 ^ 0x7465646279746573L;
    int words = length / Long.BYTES;
    // One round for each whole word, one for the rest, and the final rounds, which take no input.
    for (int round = 0; round <= words + FINAL_ROUNDS; round++) {
      long word = 0;
      if (round < words) {
        word = (long) WORD.get(bytes, offset + round * Long.BYTES);
      } else if (round == words) {
        word = lastWord(bytes, offset, length);
      } else if (round == words + 1) {
        v2 ^= 0xff;
      }
      v3 ^= word;
      v0 += v1;
      v1 = rotateLeft(v1, 13) ^ v0;
      v0 = rotateLeft(v0, 32);
      v2 += v3;
      v3 = rotateLeft(v3, 16) ^ v2;
      v0 += v3;
      v3 = rotateLeft(v3, 21) ^ v0;
      v2 += v1;
      v1 = rotateLeft(v1, 17) ^ v2;
      v2 = rotateLeft(v2, 32);
      v0 ^= word;
    }
    return v0 ^ v1 ^ v2 ^ v3;
  }

  /** The bytes that fill no whole word, under the length's lowest byte. */
  private static long lastWord(byte[] bytes, int offset, int length) {
    int rest = length % Long.BYTES;
    int start = offset + length - rest;
    long word = (long) length << (Long.SIZE - Byte.SIZE);
    if (start <= bytes.length - Long.BYTES) {
      return word | ((long) WORD.get(bytes, start) & ((1L << (rest * Byte.SIZE)) - 1));
    }
    for (int i = 0; i < rest; i++) {
      word |= Byte.toUnsignedLong(bytes[start + i]) << (i * Byte.SIZE);
    }
    return word;
  }
}
