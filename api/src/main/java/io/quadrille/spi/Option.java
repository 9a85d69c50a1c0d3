package io.quadrille.spi;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import java.util.function.Function;

/**
 * A setting of a backend: it documents itself, and reads and checks its value.
 *
 * @param defaultValue the text that counts when the option is not given
 * @param parser reads a value, or throws an {@code IllegalArgumentException} that says what is
 *     valid
 */
public record Option<T>(
    String name, String defaultValue, String description, Function<String, T> parser) {
  /** An option that is {@code true} or {@code false}. */
  public static Option<Boolean> flag(String name, String defaultValue, String description) {
    return new Option<>(name, defaultValue, description, Option::parseFlag);
  }

  /** An option that is a whole number within bounds. */
  public static Option<Integer> number(
      String name, int defaultValue, int least, int most, String description) {
    return new Option<>(
        name,
        Integer.toString(defaultValue),
        description,
        text -> {
          long value = text.matches("[0-9]{1,18}") ? Long.parseLong(text) : Long.MIN_VALUE;
          if (value < least || value > most) {
            throw new IllegalArgumentException("expected a number from " + least + " to " + most);
          }
          return (int) value;
        });
  }

  /**
   * This option's value in the configuration.
   *
   * @throws ConfigurationException if it is not valid
   */
  public T valueIn(StoreConfig config) {
    try {
      return parser.apply(config.options().getOrDefault(name, defaultValue));
    } catch (IllegalArgumentException e) {
      throw new ConfigurationException(
          "Bad value for the option " + name + " in " + config + ": " + e.getMessage(), e);
    }
  }

  private static boolean parseFlag(String text) {
    if (!text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException("expected true or false");
    }
    return text.equals("true");
  }
}
