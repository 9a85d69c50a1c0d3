package io.quadrille.kv;

import io.quadrille.spi.Option;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Options that are numbers of bytes, and those of them that both engines have. */
final class Sizes {
  static final long MIB = 1 << 20;
  private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,15})(?:([kmgt])(?:i?b)?)?");

  static final Option<Long> CACHE_SIZE =
      option("cacheSize", heapShare(16, 1, 64), 0, "The heap that holds hot terms");

  static final Option<Long> WRITE_MEMORY =
      option(
          "writeMemory",
          heapShare(4, 1, 256),
          MIB,
          "The heap that a large write uses before it spills to disk");

  private Sizes() {}

  private static String heapShare(int divisor, long leastMib, long mostMib) {
    long mib = Runtime.getRuntime().maxMemory() / divisor / MIB;
    return Math.max(leastMib, Math.min(mostMib, mib)) + "m";
  }

  static Option<Long> option(String name, String standard, long least, String description) {
    return new Option<>(name, standard, description, text -> parseSize(text, least));
  }

  private static long parseSize(String text, long least) {
    Matcher size = SIZE.matcher(text);
    if (size.matches()) {
      String unit = size.group(2);
      int shift = unit == null ? 0 : 10 + 10 * "kmgt".indexOf(unit.toLowerCase(Locale.ROOT));
      long number = Long.parseLong(size.group(1));
      if (number <= Long.MAX_VALUE >> shift && number << shift >= least) {
        return number << shift;
      }
    }
    throw new IllegalArgumentException(
        "expected a size such as 64m or 2g" + (least > 0 ? ", at least " + least / MIB + "m" : ""));
  }
}
