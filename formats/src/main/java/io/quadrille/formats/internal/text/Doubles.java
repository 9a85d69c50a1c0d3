package io.quadrille.formats.internal.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.Locale;

/** Spells a double with the fewest digits that give it back, and alike on every JDK. */
public final class Doubles {
  private record Scientific(String sign, char first, String rest, int exponent) {}

  private Doubles() {}

  /** As Cayley writes it in N-Quads: {@code 2.5E+00}, {@code 1E+02}. */
  public static String cayley(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value).replace("Infinity", "INF");
    }
    Scientific number = scientific(value);
    return number.sign()
        + number.first()
        + (number.rest().isEmpty() ? "" : "." + number.rest())
        + String.format(Locale.ROOT, "E%+03d", number.exponent());
  }

  /** The canonical form of XML Schema, for a finite value: {@code 2.5E0}, {@code 1.0E2}. */
  public static String canonical(double value) {
    Scientific number = scientific(value);
    String fraction = number.rest().isEmpty() ? "0" : number.rest();
    return number.sign() + number.first() + "." + fraction + "E" + number.exponent();
  }

  private static Scientific scientific(double value) {
    String shortest = NumberOutput.toString(value, /* useFastWriter= */ true);
    BigDecimal size = new BigDecimal(shortest).abs().stripTrailingZeros();
    String digits = size.unscaledValue().toString();
    return new Scientific(
        shortest.startsWith("-") ? "-" : "",
        digits.charAt(0),
        digits.substring(1),
        digits.length() - 1 - size.scale());
  }
}
