package io.quadrille.backend.nosql.internal.store;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.spi.Option;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * The options that do not depend on the driver, read and checked.
 *
 * @param bucketSize how many of a term's quads at one position share a bucket
 */
public record Settings(Duration lease, long cacheBytes, int bucketSize) {
  /** Few enough that a bucket of nothing but tombstones is still read: the limit is 100,000. */
  private static final int LARGEST_BUCKET = 32_768;

  public static final Option<Integer> LEASE =
      Option.number("lease", 5, 1, 3600, "The seconds that a silent writer holds up the others");
  public static final Option<Integer> TERM_CACHE =
      Option.number("term-cache", 32, 0, 999_999, "The MiB of heap for terms that were read");
  public static final Option<Integer> BUCKET_SIZE =
      Option.number(
          "bucket-size", LARGEST_BUCKET, 1, LARGEST_BUCKET, "The most quads in one partition");

  public static Settings in(StoreConfig config) {
    return new Settings(
        Duration.ofSeconds(LEASE.valueIn(config)),
        (long) TERM_CACHE.valueIn(config) << 20,
        BUCKET_SIZE.valueIn(config));
  }

  /**
   * The configuration for an application's own client, which no URL names.
   *
   * @throws ConfigurationException if an option is not one of the valid ones
   */
  public static StoreConfig configOf(
      String scheme, String name, Map<String, String> options, List<Option<?>> valid) {
    List<String> names = valid.stream().map(Option::name).sorted().toList();
    StoreConfig config = StoreConfig.of(scheme, name);
    for (Map.Entry<String, String> option : options.entrySet()) {
      if (!names.contains(option.getKey())) {
        throw new ConfigurationException(
            "Unknown option \"%s\" for %s; valid options: %s"
                .formatted(option.getKey(), scheme, String.join(", ", names)));
      }
      config = config.withOption(option.getKey(), option.getValue());
    }
    return config;
  }

  /** Fails with the coordinates to add, unless a driver's class is there. */
  public static void requireDriver(String scheme, String className, String coordinates) {
    try {
      Class.forName(className, false, Settings.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new ConfigurationException(
          "The driver for " + scheme + " is not installed; add the dependency " + coordinates, e);
    }
  }
}
