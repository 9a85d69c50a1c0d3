package io.quadrille.benchmarks.report;

import io.quadrille.benchmarks.store.Contender;
import io.quadrille.benchmarks.trial.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** The leads over the best peer as bars in SVG, on a logarithmic scale that starts at even. */
public final class Chart {
  private static final int WIDTH = 860;
  private static final int TOP = 64;
  private static final int ROW = 30;
  private static final int BAR = 11;
  private static final int LABELS_END = 170;

  /** Where a lead of 1 lies, and how much further one that is ten times as large. */
  private static final int EVEN = 250;

  private static final int DECADE = 270;

  private record Series(Contender ours, String legend, String colour) {}

  private static final List<Series> SERIES =
      List.of(
          new Series(Contender.LMDB, "LMDB against the best on disk", "#1f6fb2"),
          new Series(Contender.MEMORY, "memory against the best in memory", "#e08a1e"));

  private final StringBuilder svg = new StringBuilder();

  private Chart() {}

  /** Empty if it would have no bar. */
  public static Optional<String> of(Results results) {
    List<Comparison> shown =
        Comparison.ALL.stream()
            .filter(
                each ->
                    SERIES.stream()
                        .anyMatch(
                            series ->
                                results.lead(each.suite(), series.ours, each.line()).isPresent()))
            .toList();
    return shown.isEmpty() ? Optional.empty() : Optional.of(new Chart().draw(results, shown));
  }

  private String draw(Results results, List<Comparison> shown) {
    int bottom = TOP + ROW * shown.size();
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif'"
            + " font-size='12' fill='#222'>",
        WIDTH, bottom + 26);
    add("<rect width='100%%' height='100%%' fill='#fff'/>");
    add(
        "<text x='12' y='22' font-size='15' font-weight='bold'>Quadrille's lead over Jena and"
            + " RDF4J: times faster, or smaller</text>");
    legend();
    for (int lead : new int[] {1, 2, 5, 10, 20, 50, 100}) {
      add("<path d='M%.1f %dV%d' stroke='%s'/>", x(lead), TOP, bottom, lead == 1 ? "#222" : "#ddd");
      add("<text x='%.1f' y='%d' text-anchor='middle'>%d×</text>", x(lead), bottom + 16, lead);
    }
    for (int row = 0; row < shown.size(); row++) {
      bars(results, shown.get(row), TOP + ROW * row + 3);
    }
    return svg.append("</svg>\n").toString();
  }

  private void legend() {
    int x = 12;
    for (Series series : SERIES) {
      add("<rect x='%d' y='36' width='%d' height='%d' fill='%s'/>", x, BAR, BAR, series.colour);
      add("<text x='%d' y='46'>%s</text>", x + 16, series.legend);
      x += 250;
    }
  }

  private void bars(Results results, Comparison each, int top) {
    add("<text x='%d' y='%d' text-anchor='end'>%s</text>", LABELS_END, top + BAR + 4, each.title());
    int y = top;
    for (Series series : SERIES) {
      OptionalDouble lead = results.lead(each.suite(), series.ours, each.line());
      if (lead.isPresent()) {
        double end = x(lead.getAsDouble());
        add(
            "<rect x='%.1f' y='%d' width='%.1f' height='%d' fill='%s'/>",
            Math.min(EVEN, end), y, Math.abs(end - EVEN), BAR, series.colour);
        add(
            "<text x='%.1f' y='%d' font-size='10'>%s×</text>",
            Math.max(EVEN, end) + 4, y + BAR - 2, Numbers.format(lead.getAsDouble()));
      }
      y += BAR + 1;
    }
  }

  private static double x(double lead) {
    return Math.max(LABELS_END + 6, Math.min(WIDTH - 50, EVEN + DECADE * Math.log10(lead)));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
