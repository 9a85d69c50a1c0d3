package io.quadrille.sparql.internal.eval;

import io.quadrille.Term;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.util.QueryEvaluationUtility;

/**
 * Corrects RDF4J's functions on text. They count units of UTF-16, and so cut an emoji in half, and
 * they make or fail on literals that cannot exist, where the standard has an error in the
 * expression.
 */
public final class TextFunctions {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();

  private TextFunctions() {}

  /** The way to call a function, if the plain call is not right. */
  static Optional<Function<Value[], Value>> corrected(String name, Function<Value[], Value> call) {
    if (name.equals(FN.STRING_LENGTH.stringValue())) {
      return Optional.of(arguments -> call.apply(oneUnitEach(arguments)));
    }
    if (name.equals(FN.SUBSTRING.stringValue())) {
      return Optional.of(arguments -> substring(call, arguments));
    }
    if (name.equals("STRDT") || name.equals("STRLANG")) {
      return Optional.of(arguments -> validLiteral(call, arguments));
    }
    return Optional.empty();
  }

  /** RDF4J still reads the positions: what it leaves of a stand-in text tells the range. */
  private static Value substring(Function<Value[], Value> call, Value[] arguments) {
    Value[] standIn = oneUnitEach(arguments);
    Value part = call.apply(standIn);
    int count = part.stringValue().length();
    if (standIn == arguments || count == 0) {
      return part;
    }
    int rest = call.apply(Arrays.copyOf(standIn, 2)).stringValue().length();
    String text = arguments[0].stringValue();
    int start = text.offsetByCodePoints(text.length(), -rest);
    return withText((Literal) part, text.substring(start, text.offsetByCodePoints(start, count)));
  }

  /** The arguments, with one unit for each code point of the first, if that is a string. */
  private static Value[] oneUnitEach(Value[] arguments) {
    if (arguments.length == 0 || !QueryEvaluationUtility.isStringLiteral(arguments[0])) {
      return arguments;
    }
    String text = arguments[0].stringValue();
    int codePoints = text.codePointCount(0, text.length());
    if (codePoints == text.length()) {
      return arguments;
    }
    Value[] changed = arguments.clone();
    changed[0] = withText((Literal) arguments[0], "x".repeat(codePoints));
    return changed;
  }

  private static Value validLiteral(Function<Value[], Value> call, Value[] arguments) {
    try {
      Literal made = (Literal) call.apply(arguments);
      Optional<Term> unused = made.getLanguage().map(tag -> Term.literal("", tag));
      return made;
    } catch (IllegalArgumentException impossible) {
      throw new ValueExprEvaluationException(impossible);
    }
  }

  /** A string in the language of another. */
  public static Literal withText(Literal model, String text) {
    return model
        .getLanguage()
        .map(language -> VALUES.createLiteral(text, language))
        .orElseGet(() -> VALUES.createLiteral(text));
  }
}
