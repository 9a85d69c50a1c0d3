package io.quadrille.app.internal.console;

import java.util.HexFormat;
import java.util.Locale;

/** Text as a terminal shows it. */
public final class TerminalText {
  /** The first and last code point of the main ranges that take two columns. */
  private static final int[] WIDE = {
    0x1100, 0x115f, 0x2e80, 0xa4cf, 0xac00, 0xd7a3, 0xf900, 0xfaff, 0xfe30, 0xfe6f, 0xff00, 0xff60,
    0x1f300, 0x1faff, 0x20000, 0x3fffd
  };

  private TerminalText() {}

  /** Spells out every character that could move the cursor, reorder text or start a command. */
  public static String harmless(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> {
              int letter = "\n\r\t".indexOf(c);
              if (letter >= 0) {
                shown.append('\\').append("nrt".charAt(letter));
              } else if (isControl(c)) {
                shown.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits((char) c));
              } else {
                shown.appendCodePoint(c);
              }
            });
    return shown.toString();
  }

  /** About how many columns harmless text takes. */
  public static int width(String text) {
    return text.codePoints().map(TerminalText::width).sum();
  }

  /** A count with its noun, as in "1 quad" and "1,024 quads". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  private static boolean isControl(int c) {
    return Character.isISOControl(c)
        || Character.getType(c) == Character.SURROGATE
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  private static int width(int c) {
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    for (int i = 0; i < WIDE.length; i += 2) {
      if (c >= WIDE[i] && c <= WIDE[i + 1]) {
        return 2;
      }
    }
    return 1;
  }
}
