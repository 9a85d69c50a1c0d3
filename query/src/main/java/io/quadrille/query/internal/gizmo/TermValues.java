package io.quadrille.query.internal.gizmo;

import io.quadrille.Literal;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.language.ResultStyle;
import io.quadrille.spi.support.NativeValues;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Turns terms into plain values: strings, numbers, booleans and, for JSON-LD, maps. */
final class TermValues {
  private TermValues() {}

  /** A script's number as a result. */
  static Object result(double number, ResultStyle style) {
    return Double.isFinite(number)
        ? NativeValues.narrowed(number)
        : style.resultOf(Term.literal(number));
  }

  /** The row's tags, each as the function gives it. */
  static Map<String, Object> of(Row row, Function<Term, Object> values) {
    Map<String, Object> tags = new LinkedHashMap<>(row.toMap());
    tags.replaceAll((name, term) -> values.apply((Term) term));
    return tags;
  }

  /** The term as a script has it. Unlike a result, that may be a double that is not finite. */
  static Object of(Term term, ResultStyle style) {
    return term instanceof Literal literal
            && NativeValues.FLOAT_TYPES.contains(literal.datatype())
            && NativeValues.of(literal).orElse(null) instanceof Double number
        ? number
        : style.resultOf(term);
  }
}
