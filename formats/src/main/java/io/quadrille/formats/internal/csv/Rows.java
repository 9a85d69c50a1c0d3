package io.quadrille.formats.internal.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.quadrille.formats.internal.text.Limits;
import io.quadrille.formats.internal.text.Place;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.formats.internal.text.Wording;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a text that are not empty. In an error, the column is the number of the cell. */
final class Rows {
  /** As many as a spreadsheet has. */
  private static final int MAX_CELLS = 16_384;

  private final TextInput text;
  private final int limit;
  private final Collector collector = new Collector();
  private final Iterator<Row> rows;

  Rows(TextInput text, char separator, int limit) {
    this.text = text;
    this.limit = limit;
    this.rows =
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .allowUnclosedQuote(false)
            // Between tabs, this would take a separator before a quote for space.
            .trimWhitespacesAroundQuotes(separator > ' ')
            .maxBufferSize(Integer.MAX_VALUE)
            .build(collector, separator == '\t' ? new PlainTabs(text) : text)
            .iterator();
  }

  @Nullable Row next() {
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (RuntimeException e) {
      text.rethrowForeign(e);
      String problem = Wording.problem(e.getMessage()).replaceFirst(" \\((0x|record ).*", "");
      throw text.error(
          collector.place(), problem + "; a quote within a quoted cell is written twice", e);
    }
  }

  /** Whether a character at the edge of a cell without quotes is dropped. */
  static boolean isPadding(char c) {
    return c == '\t' || c == '\uFEFF' || Character.isSpaceChar(c);
  }

  private final class Collector extends AbstractBaseCsvCallbackHandler<Row> {
    private final List<String> cells = new ArrayList<>();
    private long length;

    Place place() {
      return new Place(getStartingLineNumber(), getFieldCount() + 1L);
    }

    @Override
    protected void handleBegin(long line) {
      cells.clear();
      length = 0;
      text.startPiece("the row", new Place(line, 1));
    }

    @Override
    protected void handleField(int index, char[] chars, int offset, int count, boolean quoted) {
      length += count;
      if (length > limit) {
        throw text.error(new Place(getStartingLineNumber(), 1), Limits.tooLong("the row", limit));
      }
      if (index >= MAX_CELLS) {
        throw text.error(place(), "the row has more than " + MAX_CELLS + " cells");
      }
      int from = offset;
      int to = offset + count;
      while (!quoted && from < to && isPadding(chars[from])) {
        from++;
      }
      while (!quoted && from < to && isPadding(chars[to - 1])) {
        to--;
      }
      cells.add(new String(chars, from, to - from));
    }

    @Override
    protected @Nullable Row buildRecord() {
      while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      return cells.isEmpty() ? null : new Row(getStartingLineNumber(), List.copyOf(cells));
    }
  }
}
