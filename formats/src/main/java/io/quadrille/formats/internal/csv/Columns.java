package io.quadrille.formats.internal.csv;

import static io.quadrille.formats.internal.loss.TermStringRows.NAMES;

import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.text.Place;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.formats.internal.text.Wording;
import io.quadrille.spi.Position;
import java.util.Arrays;
import java.util.List;

/** Which column of a table holds which position of a quad. */
final class Columns {
  /** How many rows, such as a title and a date, may stand above a header. */
  static final int TITLE_ROWS = 5;

  /** The order of a table that has no header. */
  static final Columns IN_ORDER = new Columns(new int[] {0, 1, 2, 3}, new Row(0, NAMES));

  private static final int ABSENT = -1;

  private final int[] indexes;
  private final Row header;

  private Columns(int[] indexes, Row header) {
    this.indexes = indexes;
    this.header = header;
  }

  static Columns namedBy(Row header, TextInput text, ReadOptions options) {
    int[] indexes = new int[NAMES.size()];
    Arrays.fill(indexes, ABSENT);
    List<String> cells = header.cells();
    for (int i = 0; i < cells.size(); i++) {
      int position = Row.positionNamed(cells.get(i));
      if (position >= 0 && indexes[position] != ABSENT) {
        throw text.error(
            new Place(header.line(), i + 1L),
            "the header has more than one " + NAMES.get(position) + " column");
      }
      if (position >= 0) {
        indexes[position] = i;
      }
    }
    Place start = new Place(header.line(), 1);
    for (int position = 0; position < Position.LABEL.index(); position++) {
      if (indexes[position] == ABSENT) {
        throw text.error(start, "the header has no " + NAMES.get(position) + " column");
      }
    }
    List<String> others =
        cells.stream().filter(cell -> !cell.isEmpty() && Row.positionNamed(cell) < 0).toList();
    if (!others.isEmpty()) {
      String names = Wording.excerpt(String.join(", ", others));
      if (options.isStrict()) {
        throw text.error(start, "the header has columns that are no part of a quad: " + names);
      }
      text.warn(start, "columns that are no part of a quad are left out: " + names);
    }
    return new Columns(indexes, header);
  }

  /** The index of the column for a position, or a negative number if there is none. */
  int indexOf(int position) {
    return indexes[position];
  }

  /** The index of the row's first cell that has text but no heading, or -1. */
  int strayCell(Row row) {
    for (int i = 0; i < row.cells().size(); i++) {
      if (!row.cell(i).isEmpty() && header.cell(i).isEmpty()) {
        return i;
      }
    }
    return -1;
  }
}
