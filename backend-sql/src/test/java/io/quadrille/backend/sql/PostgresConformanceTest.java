package io.quadrille.backend.sql;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.BackendConformance;
import java.nio.file.Path;

class PostgresConformanceTest extends BackendConformance {
  @Override
  protected StoreConfig storeIn(Path directory) {
    return Database.POSTGRESQL.newStoreForTheKit(directory);
  }
}
