package io.quadrille.internal.verify;

import io.quadrille.Quad;
import io.quadrille.internal.store.Sha256;
import io.quadrille.spi.support.QuadCodec;
import java.nio.ByteBuffer;

/** Stands for a collection, in whatever order it was read: its size and a sum of fingerprints. */
final class Tally {
  private long count;
  private long sum;

  static long fingerprint(Quad quad) {
    return fingerprint(QuadCodec.encode(quad));
  }

  static long fingerprint(byte[] encoded) {
    return ByteBuffer.wrap(Sha256.of(encoded)).getLong();
  }

  void add(long fingerprint) {
    count++;
    sum += fingerprint;
  }

  long count() {
    return count;
  }

  boolean agreesWith(Tally other) {
    return count == other.count && sum == other.sum;
  }

  /** How this differs from what a full scan gave, as the end of a sentence. */
  String against(Tally scanned, String noun) {
    return count == scanned.count
        ? "other " + noun + "s than a full scan"
        : count + " " + noun + (count == 1 ? "" : "s") + ", but a full scan gives " + scanned.count;
  }
}
