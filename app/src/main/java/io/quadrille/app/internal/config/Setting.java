package io.quadrille.app.internal.config;

import io.quadrille.ConfigurationException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/**
 * One value of a configuration file, and where it stands.
 *
 * @param key as it was written, with dots between the levels
 * @param scalar null for a list, or a mapping that is nested deeper than any key of ours
 */
public record Setting(String key, @Nullable String scalar, Path file, int line) {
  /** As in {@code store.options.prefix}. */
  static final int DEEPEST_KEY = 3;

  public String text() {
    if (scalar == null) {
      throw mistake("expected a single value");
    }
    return scalar;
  }

  /** The value as a flag, which YAML also spells yes, no, on and off. */
  public boolean flag() {
    return switch (text().toLowerCase(Locale.ROOT)) {
      case "yes", "y", "on" -> true;
      case "no", "n", "off" -> false;
      default -> converted(new FlagConverter()::convert);
    };
  }

  public Duration duration() {
    return converted(new DurationConverter()::convert);
  }

  public ConfigurationException mistake(String problem) {
    return new ConfigurationException(place() + problem);
  }

  /** A notice that this setting has no effect. */
  public String ignored(String reason) {
    return place() + "ignored, as " + reason + ".";
  }

  /** Leaves the value out, since it may be a password. */
  @Override
  public String toString() {
    return file + ":" + line + ": " + key;
  }

  private String place() {
    return this + ": ";
  }

  private <T> T converted(Function<String, T> converter) {
    try {
      return converter.apply(text().strip());
    } catch (TypeConversionException e) {
      throw mistake(String.valueOf(e.getMessage()));
    }
  }
}
