package io.quadrille.backend.nosql;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.BackendConformance;
import java.nio.file.Path;

/** With small buckets, so that the kit's larger graphs are spread over many. */
class CassandraConformanceTest extends BackendConformance {
  @Override
  protected StoreConfig storeIn(Path directory) {
    return CassandraServer.config(CassandraServer.newKeyspace(directory))
        .withOption("bucket-size", System.getProperty("quadrille.bucket-size", "64"));
  }
}
