package io.quadrille.formats.internal.pquads;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.format.QuadSink;
import io.quadrille.formats.internal.text.Limits;
import io.quadrille.spi.Position;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes as Cayley does by default: any term in any position, and none that repeats. */
public final class PQuadsWriter implements QuadSink {
  private final OutputStream out;
  private List<Term> previous = List.of();
  private boolean started;

  private PQuadsWriter(OutputStream out) {
    this.out = new BufferedOutputStream(out, 1 << 16);
  }

  public static QuadSink of(OutputStream out) {
    return new PQuadsWriter(out);
  }

  @Override
  public void write(Quad quad) throws IOException {
    start();
    List<Term> terms = quad.terms();
    Message message = encode(terms, previous);
    if (!Limits.mayOmit(Limits.sizeOf(quad), message.length())) {
      message = encode(terms, List.of());
    }
    message.writeTo(out);
    previous = terms.subList(0, Position.LABEL.index());
  }

  @Override
  public void finish() throws IOException {
    start();
    out.flush();
  }

  private static Message encode(List<Term> terms, List<Term> known) {
    Message message = new Message();
    for (int i = 0; i < terms.size(); i++) {
      if (i >= known.size() || !terms.get(i).equals(known.get(i))) {
        message.message(i + 1, Values.write(terms.get(i)));
      }
    }
    return message;
  }

  private void start() throws IOException {
    if (!started) {
      started = true;
      out.write(Wire.MAGIC.getBytes(US_ASCII));
      out.write(new byte[] {Wire.VERSION, 0, 0, 0});
      new Message().varint(Wire.HEADER_NOT_STRICT, 1).writeTo(out);
    }
  }
}
