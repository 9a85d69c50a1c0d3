package io.quadrille.examples.backend;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.BackendConformance;
import java.nio.file.Path;

class CopyOnWriteConformanceTest extends BackendConformance {
  @Override
  protected StoreConfig storeIn(Path directory) {
    return StoreConfig.parse("cow:");
  }
}
