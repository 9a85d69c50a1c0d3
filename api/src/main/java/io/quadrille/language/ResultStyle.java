package io.quadrille.language;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.format.TermStrings;
import io.quadrille.spi.support.NativeValues;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.Map;

/** How terms appear in results. */
public enum ResultStyle {
  /** Strings, numbers and booleans: an IRI is {@code "<x>"}, and text loses its language. */
  JSON,
  /** JSON-LD's node and value objects: an IRI is <code>{"&#64;id": "x"}</code>. */
  JSON_LD;

  /**
   * The term as a {@linkplain QueryLanguage#run result}. JSON has no NaN or infinity, so these are
   * shown as typed literals.
   */
  public Object resultOf(Term term) {
    if (term instanceof Literal literal) {
      return literal.isPlain() ? literal.text() : ofLiteral(literal);
    }
    if (this == JSON) {
      return TermStrings.spell(term);
    }
    return Map.of("@id", term instanceof Iri ? term.text() : TermStrings.spell(term));
  }

  private Object ofLiteral(Literal literal) {
    if (!literal.language().isEmpty()) {
      return annotated(literal, "@language", literal.language());
    }
    Object value = NativeValues.of(literal).orElse(null);
    if (value instanceof OffsetDateTime) {
      return annotated(literal, "@type", "xsd:dateTime");
    }
    if (value instanceof Double number) {
      return Double.isFinite(number) ? NativeValues.narrowed(number) : typed(Term.literal(number));
    }
    return value == null ? typed(literal) : value;
  }

  private Object typed(Literal literal) {
    return this == JSON
        ? TermStrings.spell(literal)
        : annotated(literal, "@type", literal.datatype().text());
  }

  /** The text, which only JSON-LD gives with its annotation. */
  private Object annotated(Literal literal, String key, String value) {
    if (this == JSON) {
      return literal.text();
    }
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("@value", literal.text());
    object.put(key, value);
    return object;
  }
}
