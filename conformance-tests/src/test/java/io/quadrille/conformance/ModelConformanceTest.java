package io.quadrille.conformance;

import io.quadrille.StoreConfig;
import java.nio.file.Path;

/** The kit on its own backend, which leaves every optional method of the SPI to its default. */
class ModelConformanceTest extends BackendConformance {
  @Override
  protected StoreConfig storeIn(Path directory) {
    return StoreConfig.parse("model:");
  }
}
