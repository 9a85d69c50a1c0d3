package io.quadrille.spi;

import io.quadrille.ConfigurationException;
import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.internal.salvage.Gleaner;
import io.quadrille.internal.store.Backends;
import java.util.List;
import java.util.OptionalLong;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Opens stores by URL. Found by {@link ServiceLoader}, so it needs a public constructor. */
public interface Backend {
  /** The URL schemes served, in lower case and without the colon. */
  List<String> schemes();

  /**
   * Opens or creates a store, as the configuration's mode says. The engine has checked the options
   * against {@link #options} and {@link #driverOptions}.
   *
   * @throws ConfigurationException if the location holds something else or a newer format, or does
   *     not suit the mode; the location is then left untouched
   */
  QuadStore open(StoreConfig config);

  /**
   * Reads what is left of a damaged store, and changes nothing. The default opens the store, and
   * tries each way of reading it.
   *
   * @param config checked as for {@link #open}, and read-only
   * @param found takes the quads, in any order and with repeats
   * @param problems takes one sentence for each thing that cannot be read
   * @return how many quads the store had, if that is known
   */
  default OptionalLong salvage(
      StoreConfig config, Consumer<Quad> found, Consumer<String> problems) {
    try (QuadStore store = open(config)) {
      return Gleaner.glean(store, found, problems);
    }
  }

  /** The options that a URL may set. Any other is refused, unless it is a driver's. */
  default List<Option<?>> options() {
    return List.of();
  }

  /** The names of further options, which this backend hands unread to a scheme's driver. */
  default List<String> driverOptions(String scheme) {
    return List.of();
  }

  /** One line for a list of backends. */
  default String description() {
    return getClass().getName();
  }

  /** The backends on the class path or module path. */
  static List<Backend> installed() {
    return Backends.installed();
  }
}
