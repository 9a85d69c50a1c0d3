package io.quadrille.query.internal.gizmo;

import io.quadrille.BlankNode;
import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.language.ResultStyle;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Turns terms into plain values: strings, numbers, booleans and, for JSON-LD, maps. */
final class TermValues {
  /** A double tells all whole numbers apart up to here. */
  static final long MAX_EXACT = (1L << 53) - 1;

  private static final Pattern ZONED = Pattern.compile(".*(Z|[+-]\\d\\d:\\d\\d)");

  private TermValues() {}

  /** The term as a result, which JSON can hold. */
  static Object result(Term term, ResultStyle style) {
    Object value = of(term, style);
    return value instanceof Double number ? result(number, style) : value;
  }

  /** The number as a result. JSON has no NaN or infinity, so these are shown as typed literals. */
  static Object result(double number, ResultStyle style) {
    if (!Double.isFinite(number)) {
      return typed(Term.literal(number), style);
    }
    boolean whole = number == Math.rint(number) && Math.abs(number) <= MAX_EXACT;
    return whole ? (Object) (long) number : (Object) number;
  }

  /** The row's tags, each as the function gives it. */
  static Map<String, Object> of(Row row, Function<Term, Object> values) {
    Map<String, Object> tags = new LinkedHashMap<>(row.toMap());
    tags.replaceAll((name, term) -> values.apply((Term) term));
    return tags;
  }

  /** The term's value, which may be a double that is not finite. */
  static Object of(Term term, ResultStyle style) {
    if (term instanceof Literal literal) {
      return literal.isPlain() ? literal.text() : ofLiteral(literal, style);
    }
    if (style == ResultStyle.JSON) {
      return spelled(term);
    }
    return Map.of("@id", term instanceof Iri ? term.text() : spelled(term));
  }

  /**
   * The string that stands for the term in a script. Nothing is escaped, as nothing is unescaped.
   */
  static String spelled(Term term) {
    if (term instanceof Literal literal) {
      if (literal.isPlain()) {
        return literal.text();
      }
      String suffix =
          literal.language().isEmpty()
              ? "^^" + spelled(literal.datatype())
              : "@" + literal.language();
      return '"' + literal.text() + '"' + suffix;
    }
    return term instanceof BlankNode ? "_:" + term.text() : "<" + term.text() + ">";
  }

  private static Object ofLiteral(Literal literal, ResultStyle style) {
    if (!literal.language().isEmpty()) {
      return annotated(literal, "@language", literal.language(), style);
    }
    return converted(literal, style).orElseGet(() -> typed(literal, style));
  }

  /** The value of a well-formed literal whose datatype is one of those that Cayley converts. */
  private static Optional<Object> converted(Literal literal, ResultStyle style) {
    Iri datatype = literal.datatype();
    if (Spellings.INTEGER_TYPES.contains(datatype)) {
      return literal.asNumber().map(number -> number);
    }
    if (Spellings.FLOAT_TYPES.contains(datatype)) {
      // From the text, so that the xsd:float 0.1 does not show as 0.10000000149011612.
      return Term.literal(literal.text(), Vocabulary.XSD_DOUBLE).asNumber().map(number -> number);
    }
    if (Spellings.TIME_TYPES.contains(datatype)) {
      return literal
          .asTime()
          .filter(time -> ZONED.matcher(literal.text()).matches())
          .map(time -> annotated(literal, "@type", "xsd:dateTime", style));
    }
    return literal.asBoolean().map(truth -> truth);
  }

  private static Object typed(Literal literal, ResultStyle style) {
    return style == ResultStyle.JSON
        ? spelled(literal)
        : annotated(literal, "@type", literal.datatype().text(), style);
  }

  /** The text, which only JSON-LD gives with its annotation. */
  private static Object annotated(Literal literal, String key, String value, ResultStyle style) {
    if (style == ResultStyle.JSON) {
      return literal.text();
    }
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("@value", literal.text());
    object.put(key, value);
    return object;
  }
}
