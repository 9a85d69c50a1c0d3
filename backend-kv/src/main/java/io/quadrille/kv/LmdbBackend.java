package io.quadrille.kv;

import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.store.Settings;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Option;
import io.quadrille.spi.QuadStore;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens {@code lmdb:DIR}: a durable store in a directory, used by one process at a time. */
public final class LmdbBackend implements Backend {
  private static final long MIB = 1 << 20;
  private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,15})(?:([kmgt])(?:i?b)?)?");

  // Windows gives a file the whole size of its map at once.
  private static final Option<Long> MAX_SIZE =
      size(
          "maxSize",
          System.getProperty("os.name", "").startsWith("Windows") ? "4g" : "256g",
          MIB,
          "The size to which the data file may grow");

  private static final Option<Long> CACHE_SIZE =
      size("cacheSize", heapShare(16, 1, 64), 0, "The heap that holds hot terms");

  private static final Option<Long> WRITE_MEMORY =
      size(
          "writeMemory",
          heapShare(4, 1, 256),
          MIB,
          "The heap that a large write uses before it spills to disk");

  public LmdbBackend() {}

  @Override
  public List<String> schemes() {
    return List.of("lmdb");
  }

  @Override
  public String description() {
    return "A durable embedded store in a directory, on LMDB";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MAX_SIZE, CACHE_SIZE, WRITE_MEMORY);
  }

  @Override
  public QuadStore open(StoreConfig config) {
    return LmdbStores.open(config, MAX_SIZE.valueIn(config), settings(config));
  }

  @Override
  public OptionalLong salvage(StoreConfig config, Consumer<Quad> found, Consumer<String> problems) {
    return LmdbStores.salvage(config, MAX_SIZE.valueIn(config), settings(config), found, problems);
  }

  private static Settings settings(StoreConfig config) {
    return Settings.of(CACHE_SIZE.valueIn(config), WRITE_MEMORY.valueIn(config));
  }

  private static String heapShare(int divisor, long leastMib, long mostMib) {
    long mib = Runtime.getRuntime().maxMemory() / divisor / MIB;
    return Math.max(leastMib, Math.min(mostMib, mib)) + "m";
  }

  private static Option<Long> size(String name, String standard, long least, String description) {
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
