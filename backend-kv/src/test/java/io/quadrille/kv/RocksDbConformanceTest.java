package io.quadrille.kv;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.BackendConformance;
import java.nio.file.Path;

class RocksDbConformanceTest extends BackendConformance {
  @Override
  protected StoreConfig storeIn(Path directory) {
    return StoreConfig.of("rocksdb", directory.toString());
  }
}
