package io.quadrille.internal.text;

/** The case conventions of BCP 47: {@code en-US}, {@code zh-Hant}, {@code de-x-ab}. */
public final class LanguageTags {
  private LanguageTags() {}

  /** Checks a tag as loosely as N-Quads does, and gives it the conventional case. */
  public static String normalize(String tag) {
    char[] result = tag.toCharArray();
    boolean inExtension = false;
    for (int start = 0; start <= result.length; ) {
      int end = tag.indexOf('-', start);
      end = end < 0 ? result.length : end;
      int length = end - start;
      if (length == 0) {
        throw malformed(tag);
      }
      boolean capitalised = start > 0 && !inExtension;
      for (int i = start; i < end; i++) {
        boolean upper = capitalised && (length == 2 || (length == 4 && i == start));
        if (isLetter(result[i])) {
          result[i] = upper ? Character.toUpperCase(result[i]) : Character.toLowerCase(result[i]);
        } else if (start == 0 || result[i] < '0' || result[i] > '9') {
          throw malformed(tag);
        }
      }
      inExtension |= length == 1;
      start = end + 1;
    }
    return new String(result);
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static IllegalArgumentException malformed(String tag) {
    return new IllegalArgumentException(
        "\"" + Unicode.abbreviate(tag) + "\" is not a language tag such as en or pt-BR");
  }
}
