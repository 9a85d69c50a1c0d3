package io.quadrille.formats.internal.text;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Fits what a library or a document says into a message of ours. */
public final class Wording {
  private static final int LONGEST = 200;

  private Wording() {}

  /** A sentence as the cause in a syntax error: one short line, with no capital or full stop. */
  public static String problem(@Nullable String sentence) {
    if (sentence == null || sentence.isBlank()) {
      return "this is not well formed";
    }
    String text = excerpt(sentence.strip()).replaceFirst("(?<=[^.])\\.$", "");
    boolean capitalised = text.length() > 1 && !Character.isUpperCase(text.charAt(1));
    return capitalised ? Character.toLowerCase(text.charAt(0)) + text.substring(1) : text;
  }

  /** The start of a text, with nothing in it that could steer a terminal. */
  public static String excerpt(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .limit(LONGEST)
        .forEach(
            c ->
                shown.append(
                    Character.isISOControl(c) || !Utf8.isScalar(c)
                        ? String.format(Locale.ROOT, "\\u%04X", c)
                        : Character.toString(c)));
    return text.codePointCount(0, text.length()) > LONGEST ? shown + "..." : shown.toString();
  }
}
