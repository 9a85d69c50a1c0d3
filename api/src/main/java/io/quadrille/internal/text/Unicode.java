package io.quadrille.internal.text;

import java.util.Locale;

/** Text as a sequence of code points. */
public final class Unicode {
  private Unicode() {}

  /** Refuses text that UTF-8 cannot hold. */
  public static void requireWellFormed(String text) {
    // Every decoded term passes here, and so plain a loop compiles to the least.
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        requirePairs(text);
        return;
      }
    }
  }

  private static void requirePairs(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isSurrogate(c)) {
        if (i + 1 == text.length() || !Character.isSurrogatePair(c, text.charAt(i + 1))) {
          throw new IllegalArgumentException(
              String.format(
                  Locale.ROOT,
                  "The text has an unpaired surrogate, U+%04X, at index %d",
                  (int) c,
                  i));
        }
        i++;
      }
    }
  }

  /** Compares by code point, which {@code String.compareTo} does not do beyond U+FFFF. */
  public static int compare(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return Integer.compare(left.length(), right.length());
  }

  /** The value's text, cut to a length that suits a message. */
  public static String abbreviate(Object value) {
    String text = value.toString();
    int limit = 120;
    return text.codePointCount(0, text.length()) <= limit
        ? text
        : text.substring(0, text.offsetByCodePoints(0, limit)) + "...";
  }
}
