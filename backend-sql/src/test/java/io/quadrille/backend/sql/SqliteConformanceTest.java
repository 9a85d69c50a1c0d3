package io.quadrille.backend.sql;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.BackendConformance;
import java.nio.file.Path;

class SqliteConformanceTest extends BackendConformance {
  @Override
  protected StoreConfig storeIn(Path directory) {
    return Database.SQLITE.newStoreForTheKit(directory);
  }
}
