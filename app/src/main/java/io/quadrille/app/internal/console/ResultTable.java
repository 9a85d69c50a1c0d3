package io.quadrille.app.internal.console;

import io.quadrille.app.internal.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Results for a person to read: an object's fields are columns, and any other value stands under
 * "value". A long answer comes as several tables, so that it need not be held whole.
 */
public final class ResultTable implements AutoCloseable {
  private static final int PAGE_ROWS = 1000;
  private static final int PAGE_CHARS = 1 << 20;

  /** A longer cell is shown whole, but does not widen its column for the others. */
  private static final int WIDEST_COLUMN = 60;

  private final Console console;
  private final List<String> columns = new ArrayList<>();
  private final Map<String, Integer> widths = new HashMap<>();
  private final List<Map<String, String>> rows = new ArrayList<>();
  private long chars;

  public ResultTable(Console console) {
    this.console = console;
  }

  public void add(@Nullable Object result) {
    Map<String, String> row = new LinkedHashMap<>();
    if (result instanceof Map<?, ?> fields && !fields.isEmpty()) {
      fields.forEach((name, value) -> addCell(row, name.toString(), value));
    } else {
      addCell(row, "value", result);
    }
    if (columns.size() < widths.size()) {
      placeColumns(List.copyOf(row.keySet()));
    }
    rows.add(row);
    if (rows.size() == PAGE_ROWS || chars >= PAGE_CHARS) {
      printPage();
    }
  }

  @Override
  public void close() {
    if (!rows.isEmpty()) {
      printPage();
    }
  }

  private void addCell(Map<String, String> row, String column, @Nullable Object value) {
    String cell = TerminalText.harmless(value instanceof String text ? text : Json.of(value));
    row.put(column, cell);
    chars += cell.length();
    int width =
        Math.max(TerminalText.width(TerminalText.harmless(column)), TerminalText.width(cell));
    widths.merge(column, Math.min(width, WIDEST_COLUMN), Math::max);
  }

  /** A column that the first rows lack goes before the one that follows it in its row. */
  private void placeColumns(List<String> ofRow) {
    int place = columns.size();
    for (int i = ofRow.size() - 1; i >= 0; i--) {
      int known = columns.indexOf(ofRow.get(i));
      if (known < 0) {
        columns.add(place, ofRow.get(i));
      } else {
        place = known;
      }
    }
  }

  private void printPage() {
    printLine(TerminalText::harmless);
    printLine(column -> "-".repeat(widths.getOrDefault(column, 0)));
    rows.forEach(row -> printLine(column -> row.getOrDefault(column, "")));
    console.flush();
    rows.clear();
    columns.clear();
    widths.clear();
    chars = 0;
  }

  private void printLine(UnaryOperator<String> cellInColumn) {
    StringBuilder line = new StringBuilder();
    for (String column : columns) {
      String cell = cellInColumn.apply(column);
      int padding = widths.getOrDefault(column, 0) - TerminalText.width(cell);
      line.append(cell).append(" ".repeat(Math.max(0, padding) + 2));
    }
    console.print(line.toString().stripTrailing() + "\n");
  }
}
