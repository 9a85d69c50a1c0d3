package io.quadrille.conformance.internal.stores;

import io.quadrille.StoreConfig;
import java.util.Map;
import java.util.UUID;

/** Fills in the placeholder of a URL, with another name each time. */
final class Names {
  static final String PLACEHOLDER = "{store}";

  private final StoreConfig url;

  /** Short, and of lower-case letters and digits only, which every database takes as a name. */
  private final String stem = "kit" + UUID.randomUUID().toString().substring(0, 8) + "n";

  private int given;

  Names(StoreConfig url) {
    this.url = url;
  }

  /** Whether there is a placeholder. Without one, {@link #next} is always the same store. */
  boolean vary() {
    return url.location().contains(PLACEHOLDER)
        || url.options().values().stream().anyMatch(value -> value.contains(PLACEHOLDER));
  }

  StoreConfig next() {
    given++;
    StoreConfig named = relocated(url, url.location().replace(PLACEHOLDER, stem + given));
    for (Map.Entry<String, String> option : url.options().entrySet()) {
      named =
          named.withOption(option.getKey(), option.getValue().replace(PLACEHOLDER, stem + given));
    }
    return named;
  }

  /** The names that were given. */
  String describe() {
    return given == 1 ? stem + 1 : stem + 1 + " to " + stem + given;
  }

  /** The same backend and options at another location, for reading and writing. */
  static StoreConfig relocated(StoreConfig store, String location) {
    StoreConfig moved = StoreConfig.of(store.scheme(), location);
    for (Map.Entry<String, String> option : store.options().entrySet()) {
      moved = moved.withOption(option.getKey(), option.getValue());
    }
    return moved;
  }
}
