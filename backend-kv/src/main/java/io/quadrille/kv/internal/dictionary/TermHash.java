package io.quadrille.kv.internal.dictionary;

import io.quadrille.spi.support.SipHash;

/**
 * The hash of an encoded term: the leading 40 bits of its SipHash. Each store has a random key, so
 * no input can be made to collide.
 *
 * @param mask the bits that are kept: {@link #ALL_BITS}, unless a test wants collisions
 */
public record TermHash(SipHash keyed, long mask) {
  public static final int BITS = 40;
  public static final long ALL_BITS = (1L << BITS) - 1;

  public long of(byte[] bytes, int offset, int length) {
    return (keyed.of(bytes, offset, length) >>> (Long.SIZE - BITS)) & mask;
  }
}
