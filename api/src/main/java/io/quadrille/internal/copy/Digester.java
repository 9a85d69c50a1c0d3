package io.quadrille.internal.copy;

import io.quadrille.Digest;
import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.internal.store.Sha256;
import io.quadrille.spi.support.QuadCodec;
import java.util.HexFormat;

/** Adds the hashes of quads as big-endian numbers, modulo 2<sup>256</sup>. */
public final class Digester {
  private final byte[] sum = new byte[32];
  private long quads;

  Digester() {}

  public static Digest of(GraphView view) {
    Digester digester = new Digester();
    view.export().forEach(quad -> digester.add(hash(quad)));
    return digester.digest();
  }

  static byte[] hash(Quad quad) {
    return Sha256.of(QuadCodec.encode(quad));
  }

  void add(byte[] hash) {
    quads++;
    for (int i = sum.length - 1, carry = 0; i >= 0; i--, carry >>>= Byte.SIZE) {
      carry += (sum[i] & 0xff) + (hash[i] & 0xff);
      sum[i] = (byte) carry;
    }
  }

  Digest digest() {
    return new Digest(quads, HexFormat.of().formatHex(sum));
  }
}
