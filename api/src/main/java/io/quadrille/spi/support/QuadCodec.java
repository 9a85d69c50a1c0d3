package io.quadrille.spi.support;

import io.quadrille.Quad;
import io.quadrille.Term;
import java.nio.ByteBuffer;

/** The canonical bytes of a quad: each of its terms after its length. Digests depend on them. */
public final class QuadCodec {
  private QuadCodec() {}

  /** No quad's bytes are a prefix of another's, so more may follow them in a sort key. */
  public static byte[] encode(Quad quad) {
    Term label = quad.label();
    byte[][] terms = {
      TermCodec.encode(quad.subject()),
      TermCodec.encode(quad.predicate()),
      TermCodec.encode(quad.object()),
      label == null ? new byte[0] : TermCodec.encode(label)
    };
    int length = 0;
    for (byte[] term : terms) {
      length += Integer.BYTES + term.length;
    }
    ByteBuffer encoded = ByteBuffer.allocate(length);
    for (byte[] term : terms) {
      encoded.putInt(term.length).put(term);
    }
    return encoded.array();
  }

  /** Reads the quad at the start of the bytes. */
  public static Quad decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    return new Quad(read(in), read(in), read(in), in.getInt(in.position()) == 0 ? null : read(in));
  }

  private static Term read(ByteBuffer in) {
    int length = in.getInt();
    int start = in.position();
    in.position(start + length);
    return TermCodec.decode(in.array(), in.arrayOffset() + start, length);
  }
}
