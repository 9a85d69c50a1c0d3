package io.quadrille.app.internal.config;

import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads {@code 500ms}, {@code 1.5s} or {@code 1m30s}. A bare number is seconds. */
public final class DurationConverter implements ITypeConverter<Duration> {
  private static final String NUMBER = "(\\d+(?:\\.\\d+)?)";
  private static final Pattern PART = Pattern.compile(NUMBER + "(ns|us|µs|ms|s|m|h)");
  private static final Map<String, Double> NANOS =
      Map.of("ns", 1.0, "us", 1e3, "µs", 1e3, "ms", 1e6, "s", 1e9, "m", 60e9, "h", 3600e9);

  @Override
  public Duration convert(String text) {
    boolean negative = text.startsWith("-");
    String size = negative ? text.substring(1) : text;
    Matcher parts = PART.matcher(size.matches(NUMBER) ? size + "s" : size);
    if (size.isEmpty() || !parts.replaceAll("").isEmpty()) {
      throw new TypeConversionException("'" + text + "' is not a time such as 30s, 500ms or 1m30s");
    }
    double nanos =
        parts
            .reset()
            .results()
            .mapToDouble(
                part -> Double.parseDouble(part.group(1)) * NANOS.getOrDefault(part.group(2), 0.0))
            .sum();
    return Duration.ofNanos((long) Math.ceil(negative ? -nanos : nanos));
  }
}
