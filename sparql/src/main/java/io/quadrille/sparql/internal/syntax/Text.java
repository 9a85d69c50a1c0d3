package io.quadrille.sparql.internal.syntax;

import io.quadrille.SyntaxException;
import java.util.HexFormat;

/**
 * A text as the grammar sees it: without a byte-order mark, and with its Unicode escapes replaced,
 * which SPARQL does before anything else. Offsets are those of {@link #characters}.
 */
final class Text {
  private static final String SOURCE = "query";
  private static final int SHORT_ESCAPE = 6;
  private static final int LONG_ESCAPE = 10;
  private static final int QUOTED_CODE_POINTS = 40;

  private final String written;
  private final String characters;

  Text(String text) {
    written = text.startsWith("\uFEFF") ? text.substring(1) : text;
    if (written.indexOf('\\') < 0) {
      characters = written;
    } else {
      StringBuilder decoded = new StringBuilder(written.length());
      decode(decoded, Integer.MAX_VALUE);
      characters = decoded.toString();
    }
  }

  String characters() {
    return characters;
  }

  /** A mistake at an offset, with the line and column that the writer sees. */
  SyntaxException error(int offset, String problem) {
    int end = decode(new StringBuilder(), offset);
    long line = 1;
    int lineStart = 0;
    for (int i = 0; i < end; i++) {
      char c = written.charAt(i);
      if (c == '\n' || (c == '\r' && !written.startsWith("\n", i + 1))) {
        line++;
        lineStart = i + 1;
      }
    }
    return new SyntaxException(
        SOURCE, line, written.codePointCount(lineStart, end) + 1L, problem, null);
  }

  /** A piece of a text as a message shows it: in quotes, on one line, and cut short. */
  static String quote(String piece) {
    StringBuilder shown = new StringBuilder();
    piece
        .codePoints()
        .takeWhile(c -> c != '\n' && c != '\r')
        .limit(QUOTED_CODE_POINTS)
        .forEach(shown::appendCodePoint);
    String mark = piece.startsWith("\"") ? "'" : "\"";
    return mark + shown + (shown.length() < piece.length() ? "..." : "") + mark;
  }

  /** Decodes until there are so many characters, and tells how much was read for them. */
  private int decode(StringBuilder decoded, int wanted) {
    int at = 0;
    boolean escaped = false;
    while (at < written.length() && decoded.length() < wanted) {
      char c = written.charAt(at);
      int length = c == '\\' && !escaped ? escapeLength(at) : 0;
      if (length == 0) {
        decoded.append(c);
        at++;
      } else {
        decoded.appendCodePoint(HexFormat.fromHexDigits(written, at + 2, at + length));
        at += length;
      }
      escaped = length == 0 && c == '\\' && !escaped;
    }
    return at;
  }

  /** 0 unless a well-formed escape starts here. Any other is left for the grammar to judge. */
  private int escapeLength(int at) {
    int length =
        written.startsWith("u", at + 1)
            ? SHORT_ESCAPE
            : written.startsWith("U", at + 1) ? LONG_ESCAPE : 0;
    if (length == 0 || at + length > written.length()) {
      return 0;
    }
    for (int i = at + 2; i < at + length; i++) {
      if (!HexFormat.isHexDigit(written.charAt(i))) {
        return 0;
      }
    }
    int codePoint = HexFormat.fromHexDigits(written, at + 2, at + length);
    return Character.isValidCodePoint(codePoint) ? length : 0;
  }
}
