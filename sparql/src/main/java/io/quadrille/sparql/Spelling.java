package io.quadrille.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Term;
import java.net.URLDecoder;
import java.net.URLEncoder;
import org.jspecify.annotations.Nullable;

/**
 * Any term as a piece of an IRI: its kind, and its parts as in an HTML form, joined by colons. So
 * {@code text:two+words}, {@code text:chat:fr}, {@code literal:1:TYPE}, {@code blank:b1} and {@code
 * iri:..%2Fx}.
 */
final class Spelling {
  private Spelling() {}

  static String write(Term term) {
    String text = URLEncoder.encode(term.text(), UTF_8);
    if (!(term instanceof Literal literal)) {
      return (term instanceof Iri ? "iri:" : "blank:") + text;
    }
    if (!literal.language().isEmpty()) {
      return "text:" + text + ":" + literal.language();
    }
    return literal.isPlain()
        ? "text:" + text
        : "literal:" + text + ":" + URLEncoder.encode(literal.datatype().text(), UTF_8);
  }

  /** Null unless {@link #write} gives just this for some term. */
  static @Nullable Term read(String spelled) {
    try {
      Term term = parse(spelled.split(":", -1));
      return term != null && write(term).equals(spelled) ? term : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  private static @Nullable Term parse(String[] parts) {
    if (parts.length < 2) {
      return null;
    }
    String text = URLDecoder.decode(parts[1], UTF_8);
    String last = parts[parts.length - 1];
    return switch (parts[0]) {
      case "iri" -> Term.iri(text);
      case "blank" -> Term.blankNode(text);
      case "text" -> parts.length == 2 ? Term.literal(text) : Term.literal(text, last);
      case "literal" -> Term.literal(text, Term.iri(URLDecoder.decode(last, UTF_8)));
      default -> null;
    };
  }
}
