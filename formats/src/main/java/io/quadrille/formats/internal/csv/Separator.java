package io.quadrille.formats.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.SyntaxException;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.text.Place;
import io.quadrille.formats.internal.text.TextInput;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What stands between the cells of a table. A spreadsheet picks it by the user's region.
 *
 * @param isDeclared whether the first line is Excel's {@code sep=;}, and so no row
 */
record Separator(char symbol, boolean isDeclared) {
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\"?sep=([ -!#-~\t])\"?[,;\t]*(?:[\r\n]|\\z)");
  private static final String USUAL = ",;\t|";
  private static final int SAMPLE_ROWS = 20;
  private static final int FITS_BY_HEADER = Integer.MAX_VALUE;

  private record Fit(char symbol, int score) {}

  /** The one that is declared, else the one that finds a header, else the one that finds quads. */
  static Separator detect(TextInput text, char expected) {
    String head = text.head();
    Matcher declaration = DECLARATION.matcher(head);
    if (declaration.lookingAt()) {
      return new Separator(declaration.group(1).charAt(0), true);
    }
    List<Fit> fits =
        (expected + USUAL)
            .chars()
            .distinct()
            .mapToObj(symbol -> new Fit((char) symbol, score(head, (char) symbol)))
            .sorted(Comparator.comparingInt(Fit::score).reversed())
            .toList();
    Fit best = fits.get(0);
    Fit second = fits.get(1);
    // Commas and semicolons are common in text. Tabs, in a file that is said to have them, are not.
    if (best.score() > 0 && best.score() == second.score() && best.symbol() != '\t') {
      throw text.error(
          new Place(1, 1),
          "the cells could be separated by %s or by %s; add a header, or a first line such as sep=;"
              .formatted(nameOf(best.symbol()), nameOf(second.symbol())));
    }
    return new Separator(best.symbol(), false);
  }

  private static String nameOf(char symbol) {
    return symbol == '\t' ? "tabs" : "'" + symbol + "'";
  }

  private static int score(String head, char symbol) {
    List<Row> rows = sample(head, symbol);
    if (rows.stream().limit(Columns.TITLE_ROWS + 1).anyMatch(Row::namesAQuad)) {
      return FITS_BY_HEADER;
    }
    return (int)
        rows.stream().filter(row -> row.filledCells() >= 3 && row.cells().size() <= 4).count();
  }

  private static List<Row> sample(String head, char symbol) {
    ReadOptions options = ReadOptions.DEFAULT.withEncoding(UTF_8);
    TextInput text = new TextInput(new ByteArrayInputStream(head.getBytes(UTF_8)), "", options);
    Rows rows = new Rows(text, symbol, options.maxLineBytes());
    List<Row> sample = new ArrayList<>();
    try {
      for (Row row = rows.next(); row != null && sample.size() < SAMPLE_ROWS; row = rows.next()) {
        sample.add(row);
      }
      return sample;
    } catch (SyntaxException wrongSeparatorOrEndOfHead) {
      return sample;
    }
  }
}
