package io.quadrille.backend.memory;

import io.quadrille.ConfigurationException;
import io.quadrille.StoreConfig;
import io.quadrille.backend.memory.internal.dictionary.TermHash;
import io.quadrille.spi.Backend;
import io.quadrille.spi.QuadStore;
import java.util.List;

/** Serves the URL {@code memory:}. Each store that it opens is new and empty, in every mode. */
public final class MemoryBackend implements Backend {
  /** The most at which a leaf can note where its rows lie in a byte each. */
  private static final int FAN_OUT = 255;

  public MemoryBackend() {}

  @Override
  public List<String> schemes() {
    return List.of("memory");
  }

  @Override
  public String description() {
    return "In the Java heap; starts empty, and is gone when closed";
  }

  @Override
  public QuadStore open(StoreConfig config) {
    if (!config.location().isEmpty()) {
      throw new ConfigurationException(
          "Cannot open "
              + config
              + ": a memory store has no name or location, and is new each time it is opened."
              + " Write just memory:");
    }
    return new MemoryStore(State.empty(FAN_OUT, TermHash.KEYED));
  }
}
