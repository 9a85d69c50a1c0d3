package io.quadrille.formats.internal.nquads;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.format.QuadSink;
import io.quadrille.formats.internal.loss.Loss;
import io.quadrille.formats.internal.loss.Losses;
import io.quadrille.formats.internal.text.Utf8;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.List;

/**
 * Writes a statement a line. RDF comes out in the W3C grammar, and what RDF cannot hold in the
 * dialect that the reader takes by default.
 */
final class StatementWriter implements QuadSink {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private final OutputStream out;
  private final boolean takesLabels;
  private final byte[] buffer = new byte[1 << 16];
  private final Losses losses = new Losses("N-Triples");
  private int length;

  private StatementWriter(OutputStream out, boolean takesLabels) {
    this.out = out;
    this.takesLabels = takesLabels;
  }

  static QuadSink ofQuads(OutputStream out) {
    return new StatementWriter(out, /* takesLabels= */ true);
  }

  static QuadSink ofTriples(OutputStream out) {
    return new StatementWriter(out, /* takesLabels= */ false);
  }

  @Override
  public void write(Quad quad) throws IOException {
    Term label = quad.label();
    if (label != null && !takesLabels) {
      // As in Cayley, naming a dump .nt must not cost it its labels.
      losses.add(Loss.KEPT_LABEL, quad);
    }
    writeTerm(quad.subject());
    writeTerm(quad.predicate());
    writeTerm(quad.object());
    if (label != null) {
      writeTerm(label);
    }
    put('.');
    put('\n');
  }

  @Override
  public void finish() throws IOException {
    drain();
    out.flush();
  }

  @Override
  public List<String> losses() {
    return losses.sentences();
  }

  private void writeTerm(Term term) throws IOException {
    if (term instanceof Iri iri) {
      writeIri(iri);
    } else if (term instanceof Literal literal) {
      writeLiteral(literal);
    } else {
      writeBlankNode(term.text());
    }
    put(' ');
  }

  private void writeIri(Iri iri) throws IOException {
    put('<');
    writeText(iri.text(), ByteClass.IRI);
    put('>');
  }

  private void writeBlankNode(String label) throws IOException {
    put('_');
    put(':');
    if (label.endsWith(".")) {
      // As it stands, it would end the statement.
      writeText(label.substring(0, label.length() - 1), ByteClass.LOOSE_LABEL);
      writeNumericEscape((byte) '.');
    } else {
      writeText(label, ByteClass.LOOSE_LABEL);
    }
  }

  private void writeLiteral(Literal literal) throws IOException {
    put('"');
    writeText(literal.text(), ByteClass.WRITTEN_STRING);
    put('"');
    if (!literal.language().isEmpty()) {
      put('@');
      writeText(literal.language(), ByteClass.LANGUAGE_TAG);
    } else if (!literal.isPlain()) {
      put('^');
      put('^');
      writeIri(literal.datatype());
    }
  }

  private void writeText(String text, ByteClass plain) throws IOException {
    for (int at = copyPlain(text, 0, plain); at < text.length(); at = copyPlain(text, at, plain)) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (c >= 0x80) {
        makeRoom(Utf8.MAX_LENGTH);
        length = Utf8.encode(c, buffer, length);
      } else if (plain.contains((byte) c)) {
        put((char) c);
      } else if (plain == ByteClass.WRITTEN_STRING && Scanner.ESCAPED.indexOf(c) >= 0) {
        put('\\');
        put(Scanner.ESCAPE_LETTERS.charAt(Scanner.ESCAPED.indexOf(c)));
      } else {
        writeNumericEscape((byte) c);
      }
    }
  }

  /** Copies characters while they stand for themselves and fit, and returns where it stopped. */
  private int copyPlain(String text, int from, ByteClass plain) {
    int end = Math.min(text.length(), from + buffer.length - length);
    int shift = length - from;
    int at = from;
    for (; at < end; at++) {
      char c = text.charAt(at);
      if (c >= 0x80 || !plain.contains((byte) c)) {
        break;
      }
      buffer[at + shift] = (byte) c;
    }
    length = at + shift;
    return at;
  }

  private void writeNumericEscape(byte ascii) throws IOException {
    put('\\');
    put('u');
    put('0');
    put('0');
    put(HEX.toHighHexDigit(ascii));
    put(HEX.toLowHexDigit(ascii));
  }

  private void put(char ascii) throws IOException {
    makeRoom(1);
    buffer[length++] = (byte) ascii;
  }

  private void makeRoom(int count) throws IOException {
    if (count > buffer.length - length) {
      drain();
    }
  }

  private void drain() throws IOException {
    out.write(buffer, 0, length);
    length = 0;
  }
}
