/** A store in MongoDB or Cassandra. */
@SuppressWarnings("requires-automatic") // Neither driver has a module descriptor.
module io.quadrille.backend.nosql {
  requires transitive io.quadrille;
  requires com.github.benmanes.caffeine;
  requires static java.driver.core;
  requires static org.mongodb.bson;
  requires static org.mongodb.driver.core;
  requires static org.mongodb.driver.sync.client;

  exports io.quadrille.backend.nosql;

  provides io.quadrille.spi.Backend with
      io.quadrille.backend.nosql.CassandraBackend,
      io.quadrille.backend.nosql.MongoBackend;
}
