package io.quadrille.benchmarks.report;

import io.quadrille.benchmarks.trial.Line;
import io.quadrille.benchmarks.trial.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Markdown table of figures. A row without a figure is left out, and so is a table of none. */
final class Table {
  private final String heading;
  private final List<String> columns;
  private final List<List<String>> rows = new ArrayList<>();

  Table(String heading, List<String> columns) {
    this.heading = heading;
    this.columns = columns;
  }

  static String cell(Line line, OptionalDouble value) {
    return value.isPresent() ? Numbers.format(line, value.getAsDouble()) : "";
  }

  static String cell(OptionalLong count) {
    return count.isPresent() ? String.format(Locale.ROOT, "%,d", count.getAsLong()) : "";
  }

  /** A ratio, marked if it fails the test. */
  static String cell(OptionalDouble ratio, DoublePredicate meetsGoal) {
    if (ratio.isEmpty()) {
      return "";
    }
    String text = Numbers.format(ratio.getAsDouble()) + "×";
    return meetsGoal.test(ratio.getAsDouble()) ? text : "**" + text + ", short**";
  }

  static String goal(double ratio) {
    return ratio == 0 ? "" : BigDecimal.valueOf(ratio).stripTrailingZeros().toPlainString() + "×";
  }

  void add(String title, List<String> figures, String... remarks) {
    if (figures.stream().anyMatch(figure -> !figure.isEmpty())) {
      rows.add(Stream.of(List.of(title), figures, List.of(remarks)).flatMap(List::stream).toList());
    }
  }

  @Override
  public String toString() {
    if (rows.isEmpty()) {
      return "";
    }
    StringBuilder text = new StringBuilder("### " + heading + "\n\n| " + line(columns));
    text.append("|---|").append("--:|".repeat(columns.size())).append('\n');
    rows.forEach(row -> text.append(line(row)));
    return text.append('\n').toString();
  }

  private static String line(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.isEmpty() ? " |" : " " + cell + " |")
        .collect(Collectors.joining("", "|", "\n"));
  }
}
