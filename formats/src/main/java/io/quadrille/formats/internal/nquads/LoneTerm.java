package io.quadrille.formats.internal.nquads;

import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.text.Lines;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;
import java.io.ByteArrayInputStream;

/** Reads a text that is one term, with nothing around it but space. */
final class LoneTerm {
  private LoneTerm() {}

  static Term read(byte[] bytes, String source) {
    Lines lines = new Lines(new ByteArrayInputStream(bytes), source, ReadOptions.DEFAULT);
    Scanner scanner = new Scanner(lines);
    TermReader terms = new TermReader(scanner, ReadOptions.DEFAULT);
    if (!skipSpace(lines, scanner) || !terms.atTerm()) {
      throw new SyntaxException(source, 1, 1, "expected a term", null);
    }
    QuadBatch batch = new QuadBatch();
    terms.read(Position.OBJECT, batch);
    batch.endTerm();
    scanner.skipSpace();
    if (scanner.atLineEnd()) {
      lines.advance(scanner.offset());
      if (!skipSpace(lines, scanner)) {
        return batch.term(0, Position.SUBJECT);
      }
    }
    throw scanner.expected("nothing after the term");
  }

  /** Steps over empty lines and space, and tells whether anything follows. */
  private static boolean skipSpace(Lines lines, Scanner scanner) {
    while (lines.hasLine()) {
      scanner.startLine();
      scanner.skipSpace();
      if (!scanner.atLineEnd()) {
        return true;
      }
      lines.advance(scanner.offset());
    }
    return false;
  }
}
