package io.quadrille.formats.internal.nquads;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.InvalidDataException;
import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.format.QuadSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;

/**
 * Writes a statement a line. RDF comes out in the W3C grammar, and what RDF cannot hold in the
 * dialect that the reader takes by default.
 */
final class StatementWriter implements QuadSink {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final byte DELETE = 0x7f;

  private final OutputStream out;
  private final boolean takesLabels;
  private final byte[] buffer = new byte[1 << 16];
  private int length;
  private long written;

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
    written++;
    if (label != null && !takesLabels) {
      throw new InvalidDataException(
          "Quad " + written + " has a label, which N-Triples cannot hold; write N-Quads instead");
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
    writeText(literal.text(), ByteClass.STRING);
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
    byte[] utf8 = text.getBytes(UTF_8);
    int from = 0;
    for (int at = 0; at < utf8.length; at++) {
      byte value = utf8[at];
      if (value >= 0 && (value < ' ' || value == DELETE || !plain.contains(value))) {
        put(utf8, from, at);
        from = at + 1;
        int letter = plain == ByteClass.STRING ? Scanner.ESCAPED.indexOf(value) : -1;
        if (letter < 0) {
          writeNumericEscape(value);
        } else {
          put('\\');
          put(Scanner.ESCAPE_LETTERS.charAt(letter));
        }
      }
    }
    put(utf8, from, utf8.length);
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
    if (length == buffer.length) {
      drain();
    }
    buffer[length++] = (byte) ascii;
  }

  private void put(byte[] bytes, int from, int to) throws IOException {
    for (int at = from; at < to; ) {
      if (length == buffer.length) {
        drain();
      }
      int count = Math.min(to - at, buffer.length - length);
      System.arraycopy(bytes, at, buffer, length, count);
      length += count;
      at += count;
    }
  }

  private void drain() throws IOException {
    out.write(buffer, 0, length);
    length = 0;
  }
}
