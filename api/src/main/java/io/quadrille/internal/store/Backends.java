package io.quadrille.internal.store;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Option;
import io.quadrille.spi.QuadStore;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/** Finds the backend for a URL, and checks the URL's options against it. */
public final class Backends {
  private Backends() {}

  public static List<Backend> installed() {
    try {
      return ServiceLoader.load(Backend.class).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(backend -> String.join(",", backend.schemes())))
          .toList();
    } catch (ServiceConfigurationError e) {
      throw new ConfigurationException("A backend could not be loaded: " + e.getMessage(), e);
    }
  }

  public static QuadStore open(StoreConfig config) {
    return serving(config).open(config);
  }

  /** The backend for a URL, whose options are sure to suit it. */
  public static Backend serving(StoreConfig config) {
    Backend backend = find(config.scheme(), installed());
    List<String> valid = backend.options().stream().map(Option::name).sorted().toList();
    List<String> handedOn = backend.driverOptions(config.scheme());
    for (String name : config.options().keySet()) {
      if (!valid.contains(name) && !handedOn.contains(name)) {
        String choices =
            valid.isEmpty() ? "it takes none" : "valid options: " + String.join(", ", valid);
        if (!handedOn.isEmpty()) {
          choices += "; its driver takes: " + String.join(", ", handedOn);
        }
        throw new ConfigurationException(
            "Unknown option \"" + name + "\" for " + config.scheme() + "; " + choices);
      }
    }
    backend.options().forEach(option -> option.valueIn(config));
    return backend;
  }

  private static Backend find(String scheme, List<Backend> backends) {
    List<Backend> serving =
        backends.stream().filter(backend -> backend.schemes().contains(scheme)).toList();
    if (serving.size() > 1) {
      throw new ConfigurationException(
          "Several backends serve "
              + scheme
              + ": "
              + serving.stream().map(backend -> backend.getClass().getName()).toList());
    }
    if (serving.isEmpty()) {
      String choices =
          backends.isEmpty()
              ? "no backend is installed: add one such as io.quadrille:quadrille-backend-memory"
              : backends.stream()
                  .flatMap(backend -> backend.schemes().stream())
                  .collect(Collectors.joining(", ", "installed schemes: ", ""));
      throw new ConfigurationException("Unknown store scheme \"" + scheme + "\"; " + choices);
    }
    return serving.get(0);
  }
}
