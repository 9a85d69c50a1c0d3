package io.quadrille.backend.memory;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.BackendConformance;
import java.nio.file.Path;

class MemoryConformanceTest extends BackendConformance {
  @Override
  protected StoreConfig storeIn(Path directory) {
    return StoreConfig.parse("memory:");
  }
}
