package io.quadrille.internal.value;

import io.quadrille.Literal;
import io.quadrille.Vocabulary;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numeric literals, and compares them exactly across types. */
public final class Numbers {
  /** Longer numerals count as ill-typed, since reading one takes quadratic time. */
  private static final int MAX_LENGTH = 1000;

  private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]+");
  private static final Pattern DECIMAL = Pattern.compile("[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)");
  private static final Pattern FLOATING = Pattern.compile(DECIMAL.pattern() + "([eE][+-]?[0-9]+)?");
  private static final Map<String, Reader> READERS = readers();

  private interface Reader {
    @Nullable Number read(String text);
  }

  private Numbers() {}

  /** The literal's value, or null if it is not a well-formed number. */
  public static @Nullable Number parse(Literal literal) {
    Reader reader = READERS.get(literal.datatype().text());
    return reader == null || literal.text().length() > MAX_LENGTH
        ? null
        : reader.read(literal.text());
  }

  static boolean isNaN(Number number) {
    return number instanceof Double d && d.isNaN();
  }

  /** Compares exact values. The two zeros are equal, and NaN comes after everything else. */
  static int compare(Number left, Number right) {
    if (left instanceof Long a && right instanceof Long b) {
      return Long.compare(a, b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return Double.compare(a + 0.0, b + 0.0);
    }
    if (!isFinite(left) || !isFinite(right)) {
      return Double.compare(
          isFinite(left) ? 0 : left.doubleValue(), isFinite(right) ? 0 : right.doubleValue());
    }
    return exact(left).compareTo(exact(right));
  }

  private static boolean isFinite(Number number) {
    return !(number instanceof Double d) || Double.isFinite(d);
  }

  private static BigDecimal exact(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    if (number instanceof BigInteger integer) {
      return new BigDecimal(integer);
    }
    return number instanceof Double d ? new BigDecimal(d) : BigDecimal.valueOf(number.longValue());
  }

  private static Map<String, Reader> readers() {
    String xsd = Vocabulary.XSD;
    Map<String, Reader> readers = new HashMap<>();
    readers.put(xsd + "integer", integers(value -> true));
    readers.put(xsd + "long", signed(64));
    readers.put(xsd + "int", signed(32));
    readers.put(xsd + "short", signed(16));
    readers.put(xsd + "byte", signed(8));
    readers.put(xsd + "unsignedLong", unsigned(64));
    readers.put(xsd + "unsignedInt", unsigned(32));
    readers.put(xsd + "unsignedShort", unsigned(16));
    readers.put(xsd + "unsignedByte", unsigned(8));
    readers.put(xsd + "positiveInteger", integers(value -> value.signum() > 0));
    readers.put(xsd + "nonNegativeInteger", integers(value -> value.signum() >= 0));
    readers.put(xsd + "negativeInteger", integers(value -> value.signum() < 0));
    readers.put(xsd + "nonPositiveInteger", integers(value -> value.signum() <= 0));
    readers.put(
        xsd + "decimal", text -> DECIMAL.matcher(text).matches() ? new BigDecimal(text) : null);
    readers.put(xsd + "double", floating(Double::parseDouble));
    readers.put(xsd + "float", floating(text -> (double) Float.parseFloat(text)));
    SchemaOrg.spellings("Integer").forEach(name -> readers.put(name, integers(value -> true)));
    SchemaOrg.spellings("Float", "Number")
        .forEach(name -> readers.put(name, floating(Double::parseDouble)));
    return Map.copyOf(readers);
  }

  private static Reader signed(int bits) {
    return integers(value -> value.bitLength() < bits);
  }

  private static Reader unsigned(int bits) {
    return integers(value -> value.signum() >= 0 && value.bitLength() <= bits);
  }

  private static Reader integers(Predicate<BigInteger> inRange) {
    return text -> {
      if (!INTEGER.matcher(text).matches()) {
        return null;
      }
      BigInteger value = new BigInteger(text);
      if (!inRange.test(value)) {
        return null;
      }
      return value.bitLength() < Long.SIZE ? Long.valueOf(value.longValue()) : value;
    };
  }

  private static Reader floating(Function<String, Double> parser) {
    return text -> FLOATING.matcher(text).matches() ? parser.apply(text) : nonFinite(text);
  }

  // Any case, because Cayley writes "+Inf" where XML Schema has "INF".
  private static @Nullable Double nonFinite(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      case "nan" -> Double.NaN;
      default -> null;
    };
  }
}
