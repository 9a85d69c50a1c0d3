package io.quadrille.conformance.model;

import io.quadrille.StoreConfig;
import io.quadrille.spi.Backend;
import io.quadrille.spi.QuadStore;
import java.util.List;

/**
 * Serves {@code model:}, a new store in the heap for each call. It is meant for reading and for
 * tests, and never frees what is removed. The kit does not install it as a service, so it does not
 * turn up beside the backend under test.
 */
public final class ModelBackend implements Backend {
  public ModelBackend() {}

  @Override
  public List<String> schemes() {
    return List.of("model");
  }

  @Override
  public QuadStore open(StoreConfig config) {
    return new ModelStore();
  }
}
