package io.quadrille.query.internal.gizmo;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.format.TermStrings;
import io.quadrille.language.ResultStyle;
import io.quadrille.query.internal.value.NativeValues;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Turns terms into plain values: strings, numbers, booleans and, for JSON-LD, maps. */
final class TermValues {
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
    return NativeValues.narrowed(number);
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
      return TermStrings.spell(term);
    }
    return Map.of("@id", term instanceof Iri ? term.text() : TermStrings.spell(term));
  }

  private static Object ofLiteral(Literal literal, ResultStyle style) {
    if (!literal.language().isEmpty()) {
      return annotated(literal, "@language", literal.language(), style);
    }
    return NativeValues.of(literal)
        .map(
            value ->
                value instanceof OffsetDateTime
                    ? annotated(literal, "@type", "xsd:dateTime", style)
                    : value)
        .orElseGet(() -> typed(literal, style));
  }

  private static Object typed(Literal literal, ResultStyle style) {
    return style == ResultStyle.JSON
        ? TermStrings.spell(literal)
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
