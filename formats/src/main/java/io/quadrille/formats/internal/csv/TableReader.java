package io.quadrille.formats.internal.csv;

import static io.quadrille.formats.internal.loss.TermStringRows.NAMES;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.format.ReadOptions;
import io.quadrille.format.TermStrings;
import io.quadrille.formats.internal.text.Place;
import io.quadrille.formats.internal.text.Records;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Reads a quad from each row. A cell is a term string, as in JSON. */
public final class TableReader implements QuadSource {
  private final TextInput text;
  private final ReadOptions options;
  private final Deque<Row> readAhead = new ArrayDeque<>();
  private @Nullable Rows rows;
  private Columns columns = Columns.IN_ORDER;
  // The one that the format expects, until the text has been looked at.
  private char separator;
  private boolean hasHeader;
  private long rowsRead;
  private boolean warnedOfQuotes;

  private TableReader(InputStream in, String source, ReadOptions options, char separator) {
    this.text = new TextInput(in, source, options, head -> encoding(head, options));
    this.options = options;
    this.separator = separator;
  }

  public static QuadSource ofCsv(InputStream in, String source, ReadOptions options) {
    return new TableReader(in, source, options, ',');
  }

  public static QuadSource ofTsv(InputStream in, String source, ReadOptions options) {
    return new TableReader(in, source, options, '\t');
  }

  @Override
  public boolean next(QuadBatch batch) {
    batch.clear();
    if (rows == null) {
      rows = start();
    }
    while (!batch.isFull()) {
      Row row = readAhead.isEmpty() ? rows.next() : readAhead.remove();
      if (row == null) {
        break;
      }
      boolean couldFollowTitles = !hasHeader && rowsRead++ <= Columns.TITLE_ROWS;
      if (!(couldFollowTitles ? row.isHeader() : row.namesAQuad())) {
        warnOfStrayQuote(row);
        add(row, batch);
      } else if (hasHeader) {
        // Files that were joined each bring their header.
        columns = Columns.namedBy(row, text, options);
      } else {
        throw text.error(place(row, 0), "this header has rows above it that could be quads");
      }
    }
    return batch.size() > 0;
  }

  @Override
  public void close() {}

  /** Finds the header, if there is one. Until then, a row too short for a quad may be a title. */
  private Rows start() {
    Separator detected = Separator.detect(text, separator);
    separator = detected.symbol();
    Rows all = new Rows(text, separator, options.maxLineBytes());
    if (detected.isDeclared()) {
      all.next();
    }
    int titleRows = options.isStrict() ? 0 : Columns.TITLE_ROWS;
    for (Row row = all.next(); row != null; row = all.next()) {
      if (row.isHeader()) {
        for (Row title : readAhead) {
          text.warn(place(title, 0), "a row above the header is left out");
        }
        readAhead.clear();
        columns = Columns.namedBy(row, text, options);
        hasHeader = true;
        break;
      }
      readAhead.add(row);
      if (row.filledCells() >= Position.LABEL.index() || readAhead.size() > titleRows) {
        break;
      }
    }
    return all;
  }

  private void warnOfStrayQuote(Row row) {
    if (!warnedOfQuotes && row.seemsToHoldRows(separator)) {
      warnedOfQuotes = true;
      text.warn(
          place(row, 0),
          "a quoted cell seems to hold whole rows, which are read as its text. If its first quote"
              + " is a part of the text, put the cell in quotes and write that quote twice.");
    }
  }

  private void add(Row row, QuadBatch batch) {
    try {
      int stray = columns.strayCell(row);
      if (stray >= 0) {
        throw text.error(
            place(row, stray),
            "this cell has no column; a text that holds the separator needs quotes around it");
      }
      String label = row.cell(columns.indexOf(Position.LABEL.index()));
      batch.add(
          new Quad(
              required(row, Position.SUBJECT),
              required(row, Position.PREDICATE),
              required(row, Position.OBJECT),
              label.isEmpty() ? null : term(label)));
    } catch (SyntaxException e) {
      Records.reject(e, options);
    }
  }

  private Term required(Row row, Position position) {
    int index = columns.indexOf(position.index());
    if (row.cell(index).isEmpty()) {
      throw text.error(place(row, index), "the row has no " + NAMES.get(position.index()));
    }
    return term(row.cell(index));
  }

  private Term term(String cell) {
    return Records.prefixed(TermStrings.parseQuoted(cell), options);
  }

  /** A zero byte is a sign of UTF-16, but after a header in ASCII it is a cell's U+0000. */
  private static Charset encoding(byte[] head, ReadOptions options) {
    byte[] heading = NAMES.get(0).getBytes(US_ASCII);
    boolean inAscii = Arrays.equals(Arrays.copyOf(head, heading.length), heading);
    return options.encodingOf(inAscii ? heading : head);
  }

  private static Place place(Row row, int cell) {
    return new Place(row.line(), cell + 1L);
  }
}
