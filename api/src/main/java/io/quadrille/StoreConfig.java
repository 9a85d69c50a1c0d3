package io.quadrille;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which store to open, and how. Immutable.
 *
 * <p>A URL reads {@code scheme:location?option=value&option=value}. The location is taken as it
 * stands; option values are percent-decoded.
 */
public final class StoreConfig {
  /** What opening may do to a store. */
  public enum Mode {
    /** Opens for writing, and creates a missing store. */
    READ_WRITE,
    /** Opens an existing store and changes nothing. */
    READ_ONLY,
    /** Creates a store, and fails if there is one. */
    CREATE
  }

  private static final Pattern URL =
      Pattern.compile("(?is)((?:jdbc:)?[a-z][a-z0-9+.-]*):([^?]*)(?:\\?(.*))?");
  // What follows the colon is a port, and no password, only if a path or options come before the @.
  private static final Pattern USER_PASSWORD =
      Pattern.compile("(?s)(//[^/:?\\[]*:)(?:[^?]*|(?![0-9]+[/?,]).*)@");
  private static final Pattern SECRET_OPTION =
      Pattern.compile("(?i)((?:password|pwd|secret|token)\\w*=)[^&]*");

  private final String scheme;
  private final String location;
  private final Map<String, String> options;
  private final Mode mode;

  private StoreConfig(String scheme, String location, Map<String, String> options, Mode mode) {
    this.scheme = scheme;
    this.location = location;
    this.options = Collections.unmodifiableMap(options);
    this.mode = mode;
  }

  /** A configuration from its parts, for a location that may hold a question mark. */
  public static StoreConfig of(String scheme, String location) {
    return new StoreConfig(scheme.toLowerCase(Locale.ROOT), location, Map.of(), Mode.READ_WRITE);
  }

  /**
   * Reads a store URL.
   *
   * @throws ConfigurationException if it has no scheme, or a malformed option
   */
  public static StoreConfig parse(String url) {
    Matcher parts = URL.matcher(url);
    if (!parts.matches()) {
      throw new ConfigurationException(
          "\"" + mask(url) + "\" is not a store URL: it needs a scheme, as in memory: or lmdb:DIR");
    }
    StoreConfig config = of(parts.group(1), parts.group(2));
    for (String option : Objects.toString(parts.group(3), "").split("&", -1)) {
      if (!option.isEmpty()) {
        config = config.withUrlOption(option);
      }
    }
    return config;
  }

  /** The scheme in lower case, without the colon: {@code lmdb}, {@code jdbc:sqlite}. */
  public String scheme() {
    return scheme;
  }

  /** What stands between the scheme and the options. It may hold a password. */
  public String location() {
    return location;
  }

  public Map<String, String> options() {
    return options;
  }

  public Mode mode() {
    return mode;
  }

  public StoreConfig withOption(String name, String value) {
    Map<String, String> changed = new LinkedHashMap<>(options);
    changed.put(name, value);
    return new StoreConfig(scheme, location, changed, mode);
  }

  public StoreConfig withMode(Mode mode) {
    return new StoreConfig(scheme, location, options, mode);
  }

  /** The URL with its passwords masked, fit for a message. */
  @Override
  public String toString() {
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    options.forEach(
        (name, value) -> query.add(name + "=" + value.replace("%", "%25").replace("&", "%26")));
    return mask(scheme + ":" + location + query);
  }

  private StoreConfig withUrlOption(String option) {
    int equals = option.indexOf('=');
    if (equals <= 0) {
      // The URL is not quoted: a stray ? or & may have cut a password in two.
      throw new ConfigurationException(
          "Each option of a "
              + scheme
              + " URL must read name=value; within a value, write & as %26");
    }
    String name = option.substring(0, equals);
    try {
      return withOption(
          name, URLDecoder.decode(option.substring(equals + 1).replace("+", "%2B"), UTF_8));
    } catch (IllegalArgumentException e) {
      // The cause is dropped because it quotes the value, which may be a password.
      throw new ConfigurationException(
          "The option " + name + " has a % that starts no escape; write it as %25");
    }
  }

  private static String mask(String url) {
    String masked = SECRET_OPTION.matcher(url).replaceAll("$1***");
    return USER_PASSWORD.matcher(masked).replaceFirst("$1***@");
  }
}
