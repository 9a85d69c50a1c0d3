package io.quadrille.query.internal.graphql;

import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.query.internal.tree.Assembler;
import io.quadrille.spi.support.NativeValues;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** How an answer looks: its shape follows the data. */
final class Shapes {
  static final Assembler.Style STYLE = new Assembler.Style(Shapes::newObject, Shapes::value);

  private Shapes() {}

  static Map<String, @Nullable Object> newObject() {
    return new TreeMap<>(Shapes::compareCodePoints);
  }

  /** Null for no value, the value itself for one, and else a list. */
  static void putByCount(Map<String, @Nullable Object> object, String key, List<Object> values) {
    object.put(key, values.size() > 1 ? values : values.isEmpty() ? null : values.get(0));
  }

  static void putIfAny(Map<String, @Nullable Object> object, String key, List<Object> values) {
    if (!values.isEmpty()) {
      putByCount(object, key, values);
    }
  }

  static void merge(Object nested, Map<String, @Nullable Object> parent) {
    ((Map<?, ?>) nested).forEach((key, value) -> parent.put((String) key, value));
  }

  private static Object value(Term term) {
    if (!(term instanceof Literal literal) || literal.isPlain()) {
      return term.text();
    }
    if (!literal.language().isEmpty()) {
      return annotated(literal, "Lang", literal.language());
    }
    Object value = NativeValues.of(literal).orElse(null);
    if (value == null || (value instanceof Double odd && !Double.isFinite(odd))) {
      return annotated(literal, "Type", literal.datatype().text());
    }
    if (value instanceof Double number) {
      return NativeValues.narrowed(number);
    }
    return value instanceof OffsetDateTime ? literal.text() : value;
  }

  private static Object annotated(Literal literal, String key, String annotation) {
    Map<String, Object> object = new LinkedHashMap<>(4);
    object.put("Value", literal.text());
    object.put(key, annotation);
    return object;
  }

  /** Cayley's order. That of Java's strings differs beyond U+FFFF. */
  private static int compareCodePoints(String left, String right) {
    int common = Math.min(left.length(), right.length());
    for (int i = 0; i < common; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return Integer.compare(left.length(), right.length());
  }
}
