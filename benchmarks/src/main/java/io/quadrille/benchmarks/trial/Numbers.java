package io.quadrille.benchmarks.trial;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Figures as people read them, to three digits. */
public final class Numbers {
  private Numbers() {}

  public static String format(Line line, double value) {
    return switch (line.unit()) {
      case BYTES -> format(value / 1e6) + " MB";
      case PER_SECOND -> format(value) + "/s";
      case SECONDS -> time(value);
    };
  }

  public static String format(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
    int decimals = Math.max(0, 3 - rounded.precision() + rounded.scale());
    return String.format(Locale.ROOT, "%,." + decimals + "f", rounded);
  }

  private static String time(double seconds) {
    if (seconds < 1e-3) {
      return format(seconds * 1e6) + " µs";
    }
    return seconds < 1 ? format(seconds * 1e3) + " ms" : format(seconds) + " s";
  }
}
