package io.quadrille.internal.write;

import io.quadrille.Quad;
import io.quadrille.spi.support.QuadCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** What one step of a transaction does to one quad, as bytes that sort by quad and then by step. */
final class Change {
  static final byte ADD = 0;
  static final byte REMOVE = 1;

  /** Not a step: the store holds the quad, and some removal by pattern fits it. */
  static final byte MATCHED = 2;

  private static final int TRAILER = Long.BYTES + 1;

  private Change() {}

  static byte[] encode(byte[] quad, long step, byte kind) {
    return ByteBuffer.allocate(quad.length + TRAILER).put(quad).putLong(step).put(kind).array();
  }

  static Quad quad(byte[] change) {
    return QuadCodec.decode(change);
  }

  static long step(byte[] change) {
    return ByteBuffer.wrap(change).getLong(change.length - TRAILER);
  }

  static byte kind(byte[] change) {
    return change[change.length - 1];
  }

  static boolean sameQuad(byte[] left, byte[] right) {
    return Arrays.equals(left, 0, left.length - TRAILER, right, 0, right.length - TRAILER);
  }
}
