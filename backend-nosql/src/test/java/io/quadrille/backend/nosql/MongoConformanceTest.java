package io.quadrille.backend.nosql;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.BackendConformance;
import java.nio.file.Path;

class MongoConformanceTest extends BackendConformance {
  @Override
  protected StoreConfig storeIn(Path directory) {
    return MongoServer.config(MongoServer.newDatabase(directory));
  }
}
