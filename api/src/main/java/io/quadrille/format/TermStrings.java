package io.quadrille.format;

import io.quadrille.BlankNode;
import io.quadrille.Literal;
import io.quadrille.Term;

/**
 * Cayley's way to put a term where a string is expected: in JSON, a URL or a query. An IRI is
 * {@code <x>}, a blank node {@code _:x}, a literal {@code "v"^^<t>} or {@code "v"@en}, and all else
 * is plain text. Nothing is escaped, as the string's own syntax has seen to that.
 */
public final class TermStrings {
  private static final String TYPE_MARK = "\"^^<";
  private static final String LANGUAGE_MARK = "\"@";

  private TermStrings() {}

  /**
   * The term that a string stands for. Plain text keeps any quotes around it.
   *
   * @throws IllegalArgumentException if the string has an unpaired surrogate
   */
  public static Term parse(String text) {
    if (text.length() < 3) {
      return Term.literal(text);
    }
    if (text.startsWith("<") && text.endsWith(">")) {
      return Term.iri(text.substring(1, text.length() - 1));
    }
    if (text.startsWith("_:")) {
      return Term.blankNode(text.substring(2));
    }
    return text.startsWith("\"") ? parseAnnotated(text) : Term.literal(text);
  }

  /** As {@link #parse}, but a string in double quotes is the plain text between them. */
  public static Term parseQuoted(String text) {
    return isQuoted(text) ? Term.literal(text.substring(1, text.length() - 1)) : parse(text);
  }

  /** The string for a term. Plain text is itself, and so may look like another kind of term. */
  public static String spell(Term term) {
    if (!(term instanceof Literal literal)) {
      return term instanceof BlankNode ? "_:" + term.text() : "<" + term.text() + ">";
    }
    if (literal.isPlain()) {
      return literal.text();
    }
    return literal.language().isEmpty()
        ? '"' + literal.text() + TYPE_MARK + literal.datatype().text() + '>'
        : '"' + literal.text() + LANGUAGE_MARK + literal.language();
  }

  /**
   * As {@link #spell}, with quotes around plain text that is empty or that {@link #parseQuoted}
   * would take for something else. That gives any term back, but for an empty IRI or label, and a
   * datatype that itself holds {@code "^^<}.
   */
  public static String spellQuoted(Term term) {
    String text = spell(term);
    boolean plain = term instanceof Literal literal && literal.isPlain();
    return plain && (text.isEmpty() || !parseQuoted(text).equals(term)) ? '"' + text + '"' : text;
  }

  private static boolean isQuoted(String text) {
    return text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"");
  }

  /** Splits at the last mark, as the text may hold one too. */
  private static Term parseAnnotated(String text) {
    int type = text.lastIndexOf(TYPE_MARK);
    if (type > 0 && text.endsWith(">")) {
      String datatype = text.substring(type + TYPE_MARK.length(), text.length() - 1);
      return Term.literal(text.substring(1, type), Term.iri(datatype));
    }
    int language = text.lastIndexOf(LANGUAGE_MARK);
    if (language > 0 && !text.endsWith(LANGUAGE_MARK)) {
      try {
        return Term.literal(
            text.substring(1, language), text.substring(language + LANGUAGE_MARK.length()));
      } catch (IllegalArgumentException notALanguage) {
        return Term.literal(text);
      }
    }
    return Term.literal(text);
  }
}
