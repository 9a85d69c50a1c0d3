package io.quadrille.kv;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.BackendConformance;
import java.nio.file.Path;

class LmdbConformanceTest extends BackendConformance {
  @Override
  protected StoreConfig storeIn(Path directory) {
    return StoreConfig.of("lmdb", directory.toString());
  }
}
