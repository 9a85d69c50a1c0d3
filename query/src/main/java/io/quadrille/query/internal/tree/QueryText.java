package io.quadrille.query.internal.tree;

import io.quadrille.AbortedException;
import io.quadrille.QueryException;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.format.TermStrings;
import io.quadrille.language.QueryOptions;
import io.quadrille.query.internal.tree.Allowance.Charge;
import io.quadrille.query.internal.value.Spellings;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The text of a query as it is parsed: its limits, the terms in it, and errors that name a place. A
 * place is an index into the text. What is parsed from it stays charged until the query ends.
 */
public final class QueryText {
  public static final int MAX_LENGTH = 1 << 20;

  /** Keeps a result, with its lists, within the depth that the API promises. */
  private static final int MAX_DEPTH = 64;

  private static final int MAX_NUMBER_LENGTH = 1000;
  private static final int MAX_QUOTED = 60;
  private static final String SOURCE = "query";

  /** A field or an argument, with its edge and its condition. */
  private static final int PART_BYTES = 256;

  private final String text;
  private final Allowance allowance;
  private final Charge parsed;

  public QueryText(String text, Allowance allowance) {
    if (text.length() > MAX_LENGTH) {
      throw new QueryException("A query may have at most " + MAX_LENGTH + " characters");
    }
    this.text = text;
    this.allowance = allowance;
    this.parsed = allowance.charge();
  }

  /** A piece of the query as a message shows it. */
  public static String quote(String piece) {
    return piece.codePointCount(0, piece.length()) > MAX_QUOTED
        ? '"' + piece.substring(0, piece.offsetByCodePoints(0, MAX_QUOTED)) + "...\""
        : '"' + piece + '"';
  }

  public String text() {
    return text;
  }

  public void requireDepth(int place, int depth) {
    if (depth > MAX_DEPTH) {
      throw invalid(place, "A query may be nested at most " + MAX_DEPTH + " deep");
    }
  }

  /** Accounts for a field, an argument or a key of this name, which must be Unicode. */
  public String part(int place, String name) {
    parsed.add(PART_BYTES);
    term(place, () -> Term.literal(name));
    return name;
  }

  public Term term(int place, Supplier<Term> constructor) {
    try {
      return charged(List.of(constructor.get())).get(0);
    } catch (IllegalArgumentException malformed) {
      throw invalid(place, String.valueOf(malformed.getMessage()));
    }
  }

  public Term string(int place, String value) {
    return term(place, () -> TermStrings.parse(value));
  }

  /** The usual spellings of a boolean, the standard one first. */
  public List<Term> truth(boolean value) {
    return charged(Spellings.of(value));
  }

  /** The usual spellings of a number in JSON's syntax, the standard one first. */
  public List<Term> number(int place, String digits) {
    if (digits.length() > MAX_NUMBER_LENGTH) {
      throw invalid(place, "A number may have at most " + MAX_NUMBER_LENGTH + " characters");
    }
    if (isWhole(digits)) {
      return charged(Spellings.of(new BigInteger(digits)));
    }
    double number = Double.parseDouble(digits);
    if (Double.isInfinite(number)) {
      throw invalid(place, "The number " + quote(digits) + " is out of range");
    }
    return charged(Spellings.of(number));
  }

  /** Whether a number is written with neither a fraction nor an exponent. */
  public static boolean isWhole(String number) {
    return number.chars().allMatch(digit -> digit == '-' || (digit >= '0' && digit <= '9'));
  }

  public SyntaxException unparsed(int place, String problem) {
    long line = 1;
    int lineStart = 0;
    int end = Math.min(place, text.length());
    for (int i = 0; i < end; i++) {
      if (text.charAt(i) == '\n' || (text.charAt(i) == '\r' && !text.startsWith("\r\n", i))) {
        line++;
        lineStart = i + 1;
      }
    }
    return new SyntaxException(
        SOURCE, line, text.codePointCount(lineStart, end) + 1L, problem, null);
  }

  /** For text that can be parsed, but asks for what cannot be done. */
  public QueryException invalid(int place, String problem) {
    return new QueryException(String.valueOf(unparsed(place, problem).getMessage()));
  }

  private boolean endsAt(SyntaxException failure) {
    SyntaxException end = unparsed(text.length(), "");
    return failure.line() == end.line() && failure.column() == end.column();
  }

  private List<Term> charged(List<Term> terms) {
    allowance.checkpoint();
    terms.forEach(parsed::add);
    return terms;
  }

  /** Whether the first thing that the parser finds wrong, after a line break, is the end. */
  public static boolean isUnfinished(String text, Consumer<QueryText> parser) {
    if (text.isBlank() || text.length() >= MAX_LENGTH) {
      return false;
    }
    QueryText longer = new QueryText(text + "\n", new Allowance(QueryOptions.DEFAULT));
    try {
      parser.accept(longer);
      return false;
    } catch (SyntaxException unparsed) {
      return longer.endsAt(unparsed);
    } catch (QueryException | AbortedException refused) {
      return false;
    }
  }
}
