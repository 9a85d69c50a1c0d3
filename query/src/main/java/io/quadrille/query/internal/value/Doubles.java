package io.quadrille.query.internal.value;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;

/** Writes floating-point numbers with the fewest digits that tell them apart. */
public final class Doubles {
  private static final int LEAST_EXPONENT_WRITTEN = 21;

  private Doubles() {}

  /** As Go, and so Cayley, prints the number. */
  public static String asGo(double number) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "NaN" : number > 0 ? "+Inf" : "-Inf";
    }
    BigDecimal decimal = shortest(number);
    return isPlain(decimal, -4)
        ? decimal.toPlainString()
        : mantissa(decimal) + "e" + paddedExponent(decimal);
  }

  static String asJavaScript(BigDecimal decimal) {
    int exponent = exponent(decimal);
    return isPlain(decimal, -6)
        ? decimal.toPlainString()
        : mantissa(decimal) + (exponent < 0 ? "e" : "e+") + exponent;
  }

  /** Before Java 19, {@code Double.toString} may give a digit too many. */
  static BigDecimal shortest(double finite) {
    return new BigDecimal(NumberOutput.toString(finite, true)).stripTrailingZeros();
  }

  static String mantissa(BigDecimal decimal) {
    return decimal.movePointLeft(exponent(decimal)).stripTrailingZeros().toPlainString();
  }

  static int exponent(BigDecimal decimal) {
    return decimal.precision() - decimal.scale() - 1;
  }

  /** The exponent with its sign and at least two digits. */
  static String paddedExponent(BigDecimal decimal) {
    int exponent = exponent(decimal);
    int size = Math.abs(exponent);
    return (exponent < 0 ? "-" : "+") + (size < 10 ? "0" : "") + size;
  }

  private static boolean isPlain(BigDecimal decimal, int leastExponent) {
    int exponent = exponent(decimal);
    return exponent >= leastExponent && exponent < LEAST_EXPONENT_WRITTEN;
  }
}
