/**
 * Stores in MongoDB and Cassandra. {@code Graph.open} finds them by URL; {@link
 * io.quadrille.backend.nosql.MongoGraphs} and {@link io.quadrille.backend.nosql.CassandraGraphs}
 * open one on an application's own client. The application supplies the driver that it uses.
 */
@NullMarked
package io.quadrille.backend.nosql;

import org.jspecify.annotations.NullMarked;
