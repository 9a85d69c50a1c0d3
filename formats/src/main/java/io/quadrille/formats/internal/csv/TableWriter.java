package io.quadrille.formats.internal.csv;

import static io.quadrille.formats.internal.loss.TermStringRows.NAMES;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.format.QuadSink;
import io.quadrille.formats.internal.loss.Losses;
import io.quadrille.formats.internal.loss.TermStringRows;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Writes a header, and a row for each quad.
 *
 * <p>Plain text that a spreadsheet would run, or that a reader would trim or take for a heading,
 * gets the quotes that a term string may have around it. Unlike those of CSV they are a part of the
 * cell, so they also last when a spreadsheet saves the file again.
 */
public final class TableWriter implements QuadSink {
  /** What starts a formula, with the wide forms that East Asian spreadsheets also take. */
  private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

  /** A blank node label may end in a space, and has no quotes of its own to protect it. */
  private static final QuoteStrategy PADDED =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return !value.isEmpty() && Rows.isPadding(value.charAt(value.length() - 1));
        }
      };

  private final CsvWriter table;
  private final Losses losses;
  private boolean started;

  private TableWriter(OutputStream out, String format, char separator, LineDelimiter lineEnd) {
    this.table =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .lineDelimiter(lineEnd)
            .quoteStrategy(PADDED)
            .build(out);
    this.losses = new Losses(format);
  }

  public static QuadSink ofCsv(OutputStream out) {
    return new TableWriter(out, "CSV", ',', LineDelimiter.CRLF);
  }

  public static QuadSink ofTsv(OutputStream out) {
    return new TableWriter(out, "TSV", '\t', LineDelimiter.LF);
  }

  @Override
  public void write(Quad quad) throws IOException {
    start();
    List<Term> terms = quad.terms();
    List<String> cells = TermStringRows.spell(quad, losses);
    for (int i = 0; i < terms.size(); i++) {
      if (terms.get(i) instanceof Literal literal && literal.isPlain() && isRisky(literal.text())) {
        cells.set(i, '"' + literal.text() + '"');
      }
    }
    if (quad.label() == null) {
      cells.add("");
    }
    writeRow(cells);
  }

  @Override
  public void finish() throws IOException {
    start();
    table.flush();
  }

  @Override
  public List<String> losses() {
    return losses.sentences();
  }

  private static boolean isRisky(String text) {
    if (text.isEmpty()) {
      return true;
    }
    char first = text.charAt(0);
    return FORMULA_STARTS.indexOf(first) >= 0
        || first < ' '
        || Rows.isPadding(first)
        || Rows.isPadding(text.charAt(text.length() - 1))
        || Row.positionNamed(text) == 0;
  }

  private void start() throws IOException {
    if (!started) {
      started = true;
      writeRow(NAMES);
    }
  }

  private void writeRow(List<String> cells) throws IOException {
    try {
      table.writeRecord(cells);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
