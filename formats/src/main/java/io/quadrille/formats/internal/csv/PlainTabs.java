package io.quadrille.formats.internal.csv;

import io.quadrille.formats.internal.text.TextInput;
import java.io.Reader;
import java.util.regex.Pattern;

/**
 * Much TSV is written without quoting, so a cell such as {@code "hej"@sv} may start with a quote
 * that is a part of its text. This gives such a cell the quoting that the parser expects.
 */
final class PlainTabs extends Reader {
  private static final Pattern TEXT_AFTER_QUOTES =
      Pattern.compile("(?s)\"[^\"]*+(?:\"\"[^\"]*+)*+\".++");

  private final TextInput text;
  // The text up to and with the next tab or line break.
  private final StringBuilder piece = new StringBuilder();
  private int delivered;
  private boolean inQuotes;

  PlainTabs(TextInput text) {
    this.text = text;
  }

  @Override
  public int read(char[] target, int offset, int length) {
    if (delivered == piece.length() && !readPiece()) {
      return -1;
    }
    int count = Math.min(length, piece.length() - delivered);
    piece.getChars(delivered, delivered + count, target, offset);
    delivered += count;
    return count;
  }

  @Override
  public void close() {}

  private boolean readPiece() {
    piece.setLength(0);
    delivered = 0;
    int c = text.read();
    boolean opens = !inQuotes && c == '"';
    for (; c >= 0 && c != '\t' && c != '\n' && c != '\r'; c = text.read()) {
      piece.append((char) c);
    }
    if (opens && TEXT_AFTER_QUOTES.matcher(piece).matches()) {
      String cell = piece.toString().stripTrailing();
      piece.replace(0, piece.length(), '"' + cell.replace("\"", "\"\"") + '"');
    } else if (opens || inQuotes) {
      inQuotes ^= piece.chars().filter(each -> each == '"').count() % 2 == 1;
    }
    if (c >= 0) {
      piece.append((char) c);
    }
    return !piece.isEmpty();
  }
}
