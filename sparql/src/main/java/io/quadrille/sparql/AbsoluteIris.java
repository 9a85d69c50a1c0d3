package io.quadrille.sparql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes relative IRIs absolute just as a parser with our base does, where that can be undone. */
final class AbsoluteIris {
  private static final String BASE_PATH = RdfTerms.BASE.substring(RdfTerms.SCHEME.length());
  private static final String PUNCTUATION = "-._~:/?#@!$&'()*+,;=";
  private static final char FIRST_FOREIGN_LETTER = 0xA0;

  private AbsoluteIris() {}

  /** Null if the IRI needs a stand-in. */
  static @Nullable String of(String iri) {
    if (hasScheme(iri)) {
      return iri.startsWith(RdfTerms.SCHEME) ? null : iri;
    }
    if (!isWellFormed(iri) || hasDotSegment(iri) || iri.startsWith(BASE_PATH)) {
      return null;
    }
    return (iri.startsWith("/") ? RdfTerms.SCHEME : RdfTerms.BASE) + iri;
  }

  /** Undoes {@link #of} for an IRI of our scheme. */
  static String relative(String absolute) {
    return absolute.substring(
        (absolute.startsWith(RdfTerms.BASE) ? RdfTerms.BASE : RdfTerms.SCHEME).length());
  }

  private static boolean hasScheme(String iri) {
    for (int i = 0; i < iri.length(); i++) {
      char c = iri.charAt(i);
      if (!isLetter(c) && (i == 0 || !(isDigit(c) || c == '+' || c == '-' || c == '.'))) {
        return i > 0 && c == ':';
      }
    }
    return false;
  }

  /** A parser would refuse or respell any other. */
  private static boolean isWellFormed(String iri) {
    for (int i = 0; i < iri.length(); i++) {
      char c = iri.charAt(i);
      boolean legal =
          c == '%'
              ? i + 2 < iri.length() && isHex(iri.charAt(i + 1)) && isHex(iri.charAt(i + 2))
              : isLetter(c) || isDigit(c) || c >= FIRST_FOREIGN_LETTER || isPunctuation(c);
      if (!legal) {
        return false;
      }
    }
    return iri.indexOf('#') == iri.lastIndexOf('#');
  }

  private static boolean hasDotSegment(String iri) {
    if (!iri.startsWith(".") && !iri.contains("/.")) {
      return false;
    }
    List<String> segments = List.of(iri.split("[?#]", 2)[0].split("/", -1));
    return segments.contains(".") || segments.contains("..");
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isHex(char c) {
    return isDigit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
  }

  private static boolean isPunctuation(char c) {
    return PUNCTUATION.indexOf(c) >= 0;
  }
}
