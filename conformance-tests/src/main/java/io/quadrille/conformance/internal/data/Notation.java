package io.quadrille.conformance.internal.data;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.Vocabulary.SYSTEM_LABEL;
import static io.quadrille.Wildcard.ANY;
import static io.quadrille.Wildcard.NO_LABEL;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Row;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Variable;
import io.quadrille.Vocabulary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A short way to write terms and quads. A word is an IRI, unless it is a whole number, {@code
 * 'quoted'} text or a {@code _:blank} node; {@code SYSTEM} is the system label. Commas and line
 * breaks part quads. Patterns also have {@code *} for any, {@code -} for no label, and {@code
 * ?variables}.
 */
public final class Notation {
  private Notation() {}

  public static Term term(String word) {
    if (word.matches("-?[0-9]+")) {
      return literal(Long.parseLong(word));
    }
    if (word.startsWith("'")) {
      return literal(word.substring(1, word.length() - 1));
    }
    if (word.startsWith("_:")) {
      return blankNode(word.substring(2));
    }
    return word.equals("SYSTEM") ? SYSTEM_LABEL : iri(word);
  }

  /** A literal of an XML Schema datatype. */
  public static Term typed(String text, String datatype) {
    return literal(text, iri(Vocabulary.XSD + datatype));
  }

  public static List<Term> terms(String words) {
    return split(words, "\\s").map(Notation::term).toList();
  }

  public static Quad quad(String words) {
    List<Term> terms = terms(words);
    return new Quad(
        terms.get(0), terms.get(1), terms.get(2), terms.size() > 3 ? terms.get(3) : null);
  }

  public static List<Quad> quads(String text) {
    return split(text, "[,\n]").map(Notation::quad).toList();
  }

  public static QuadPattern pattern(String words) {
    List<Slot> slots = split(words, " ").map(Notation::slot).toList();
    return QuadPattern.of(
        slots.get(0), slots.get(1), slots.get(2), slots.size() > 3 ? slots.get(3) : ANY);
  }

  /** Rows, parted by commas, of {@code name=term} words. A bare term is the current node. */
  public static List<Map<String, Term>> rows(String text) {
    return split(text, "[,\n]").map(Notation::row).toList();
  }

  private static Map<String, Term> row(String words) {
    Map<String, Term> row = new TreeMap<>();
    for (String word : split(words, " ").toList()) {
      int equals = word.indexOf('=');
      row.put(equals < 0 ? Row.NODE : word.substring(0, equals), term(word.substring(equals + 1)));
    }
    return row;
  }

  private static Slot slot(String word) {
    return switch (word) {
      case "*" -> ANY;
      case "-" -> NO_LABEL;
      default -> word.startsWith("?") ? new Variable(word.substring(1)) : term(word);
    };
  }

  private static Stream<String> split(String text, String separator) {
    return Arrays.stream(text.split(separator, -1))
        .map(String::strip)
        .filter(part -> !part.isEmpty());
  }
}
