package io.quadrille.formats.internal.csv;

import io.quadrille.formats.internal.loss.TermStringRows;
import io.quadrille.spi.Position;
import java.util.List;
import java.util.Locale;

/**
 * A row that is not empty.
 *
 * @param line the line that it starts on
 * @param cells its cells up to the last that has text
 */
record Row(long line, List<String> cells) {
  /** The text of a cell, which is empty if the row has no such cell. */
  String cell(int index) {
    return index >= 0 && index < cells.size() ? cells.get(index) : "";
  }

  long filledCells() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Whether it is meant as a header, which it is even if it lacks one of the three names. */
  boolean isHeader() {
    return namedPositions() >= 2;
  }

  /** Whether it names a subject, a predicate and an object. */
  boolean namesAQuad() {
    return namedPositions() == 3;
  }

  /** Whether a cell has lines with as many separators as rows have, as after a stray quote. */
  boolean seemsToHoldRows(char separator) {
    for (String cell : cells) {
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        long breaks = cell.lines().filter(line -> !line.isBlank()).count() - 1;
        // In prose, a space follows a comma.
        String tight = separator == '\t' ? cell : cell.replace(separator + " ", "");
        if (breaks > 0 && tight.chars().filter(c -> c == separator).count() >= 2 * breaks) {
          return true;
        }
      }
    }
    return false;
  }

  /** The index of the position that a header's cell names, or -1. */
  static int positionNamed(String cell) {
    String name = cell.strip().toLowerCase(Locale.ROOT);
    return TermStringRows.NAMES.indexOf(name.equals("graph") ? "label" : name);
  }

  private int namedPositions() {
    int named = 0;
    for (String cell : cells) {
      int position = positionNamed(cell);
      named |= position >= 0 && position < Position.LABEL.index() ? 1 << position : 0;
    }
    return Integer.bitCount(named);
  }
}
