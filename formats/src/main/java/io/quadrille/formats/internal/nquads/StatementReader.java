package io.quadrille.formats.internal.nquads;

import io.quadrille.SyntaxException;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.text.Lines;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.io.InputStream;

/** Reads lines that hold three or four terms and a dot, a comment, both or nothing. */
final class StatementReader implements QuadSource {
  private final ReadOptions options;
  private final boolean takesLabels;
  private final Lines lines;
  private final Scanner scanner;
  private final TermReader terms;

  private StatementReader(InputStream in, String source, ReadOptions options, boolean takesLabels) {
    this.options = options;
    this.takesLabels = takesLabels;
    this.lines = new Lines(in, source, options);
    this.scanner = new Scanner(lines);
    this.terms = new TermReader(scanner, options);
  }

  static QuadSource ofQuads(InputStream in, String source, ReadOptions options) {
    return new StatementReader(in, source, options, /* takesLabels= */ true);
  }

  static QuadSource ofTriples(InputStream in, String source, ReadOptions options) {
    return new StatementReader(in, source, options, /* takesLabels= */ !options.isStrict());
  }

  @Override
  public boolean next(QuadBatch batch) {
    batch.clear();
    while (!batch.isFull() && lines.hasLine()) {
      scanner.startLine();
      try {
        readLine(batch);
      } catch (SyntaxException e) {
        batch.discardPartialQuad();
        options.badLineHandler().orElseThrow(() -> e).accept(e);
      }
      lines.advance(scanner.offset());
    }
    return batch.size() > 0;
  }

  @Override
  public void close() {}

  private void readLine(QuadBatch batch) {
    if (skipToLineEnd()) {
      return;
    }
    for (int i = 0; i < Position.LABEL.index(); i++) {
      terms.read(Position.ALL.get(i), batch);
      batch.endTerm();
      scanner.skipSpace();
    }
    if (terms.atTerm()) {
      if (!takesLabels) {
        throw scanner.expected("the final '.', as N-Triples has no labels,");
      }
      terms.read(Position.LABEL, batch);
      scanner.skipSpace();
    }
    if (scanner.peek() != '.') {
      throw scanner.expected(terms.atTerm() ? "the final '.' after four terms" : "the final '.'");
    }
    scanner.step();
    if (!skipToLineEnd()) {
      throw scanner.expected("the end of the line after the final '.'");
    }
    // Only this completes the quad, so that a line that goes wrong late leaves nothing behind.
    batch.endTerm();
  }

  /** Steps over spaces and a comment, and tells whether that was the rest of the line. */
  private boolean skipToLineEnd() {
    scanner.skipSpace();
    if (scanner.peek() == '#') {
      scanner.skipText(ByteClass.COMMENT);
    }
    return scanner.atLineEnd();
  }
}
