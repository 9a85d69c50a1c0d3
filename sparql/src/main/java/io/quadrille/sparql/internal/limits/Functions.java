package io.quadrille.sparql.internal.limits;

import io.quadrille.sparql.internal.eval.TextFunctions;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.FN;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.eclipse.rdf4j.query.algebra.evaluation.util.QueryEvaluationUtility;

/** The functions of which one call could take far more time or memory than its arguments do. */
final class Functions {
  /** Two bytes, in a builder that doubles and then in its string. */
  static final int BYTES_PER_BUILT_CHARACTER = 6;

  /** Three bytes of UTF-8, as escapes of three characters that take one byte. */
  private static final int BYTES_PER_ENCODED_CHARACTER = 27;

  /** So many comparisons of characters take no time worth watching. */
  private static final long QUICK_SEARCH = 10_000_000;

  private static final int PIECE = 1024;

  private static final Set<String> SEARCHES =
      Set.of(
          FN.CONTAINS.stringValue(),
          FN.SUBSTRING_BEFORE.stringValue(),
          FN.SUBSTRING_AFTER.stringValue());

  private Functions() {}

  /** A way to call a function within an allowance, if the plain call is not one. */
  static Optional<Function<Value[], Value>> limited(
      String name, Function<Value[], Value> call, Allowance allowance) {
    if (name.equals(FN.REPLACE.stringValue())) {
      return Optional.of(new RegexCall(allowance)::replace);
    }
    if (name.equals(FN.UPPER_CASE.stringValue()) || name.equals(FN.LOWER_CASE.stringValue())) {
      return Optional.of(arguments -> inPieces(call, arguments, allowance));
    }
    return precaution(name, allowance)
        .map(
            check ->
                arguments -> {
                  check.accept(arguments);
                  return call.apply(arguments);
                });
  }

  /** What to check before a function is called with some arguments, if anything. */
  private static Optional<Consumer<Value[]>> precaution(String function, Allowance allowance) {
    if (function.equals(FN.CONCAT.stringValue())) {
      return Optional.of(
          arguments -> allowance.require(BYTES_PER_BUILT_CHARACTER * length(arguments)));
    }
    if (function.equals(FN.ENCODE_FOR_URI.stringValue())) {
      return Optional.of(
          arguments -> allowance.require(BYTES_PER_ENCODED_CHARACTER * length(arguments)));
    }
    if (SEARCHES.contains(function)) {
      return Optional.of(arguments -> rehearseSearch(arguments, allowance));
    }
    if (function.equals(XSD.DECIMAL.stringValue())
        || function.equals(XSD.DATETIME.stringValue())
        || function.equals(XSD.DATE.stringValue())
        || (function.startsWith(XSD.NAMESPACE)
            && XMLDatatypeUtil.isIntegerDatatype(
                SimpleValueFactory.getInstance().createIRI(function)))) {
      return Optional.of(Functions::checkCast);
    }
    return Optional.empty();
  }

  /** Java copies the whole text for each letter whose other case is longer, as that of ß is. */
  private static Value inPieces(
      Function<Value[], Value> call, Value[] arguments, Allowance allowance) {
    if (arguments.length != 1
        || !(arguments[0] instanceof Literal literal)
        || literal.getLabel().length() <= PIECE
        || !QueryEvaluationUtility.isStringLiteral(literal)) {
      return call.apply(arguments);
    }
    String text = literal.getLabel();
    StringBuilder converted = new StringBuilder();
    for (int start = 0; start < text.length(); ) {
      allowance.step();
      int end = endOfPiece(text, start);
      converted.append(
          call.apply(new Value[] {TextFunctions.withText(literal, text.substring(start, end))})
              .stringValue());
      allowance.require((long) BYTES_PER_BUILT_CHARACTER * converted.length());
      start = end;
    }
    return TextFunctions.withText(literal, converted.toString());
  }

  /** After a word if it can be, since the last letter of a Greek one has a case of its own. */
  private static int endOfPiece(String text, int start) {
    int most = start + PIECE;
    if (most >= text.length()) {
      return text.length();
    }
    for (int end = most; end > start + PIECE / 2; end--) {
      if (Character.isWhitespace(text.charAt(end))) {
        return end;
      }
    }
    return Character.isLowSurrogate(text.charAt(most)) ? most - 1 : most;
  }

  private static long length(Value[] arguments) {
    long length = 0;
    for (Value argument : arguments) {
      length += argument instanceof Literal literal ? literal.getLabel().length() : 0;
    }
    return length;
  }

  /** Text that is no number at all is left to the cast, for which it is an ordinary error. */
  private static void checkCast(Value[] arguments) {
    if (arguments.length == 1
        && arguments[0] instanceof Literal literal
        && literal.getLabel().length() > Numbers.MAX_DIGITS
        && literal.getLabel().chars().filter(Character::isLetter).count() <= "TZ".length()) {
      Numbers.checkText(literal.getLabel());
    }
  }

  /** Java's search may compare each character with each, and cannot be stopped. This one can. */
  private static void rehearseSearch(Value[] arguments, Allowance allowance) {
    if (arguments.length == 2
        && arguments[0] instanceof Literal whole
        && arguments[1] instanceof Literal sought) {
      String text = whole.getLabel();
      String part = sought.getLabel();
      if ((long) text.length() * part.length() > QUICK_SEARCH) {
        for (int i = 0; i + part.length() <= text.length() && !text.startsWith(part, i); i++) {
          allowance.step();
        }
      }
    }
  }
}
