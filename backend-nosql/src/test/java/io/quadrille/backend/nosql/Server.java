package io.quadrille.backend.nosql;

import io.quadrille.StoreConfig;
import io.quadrille.backend.nosql.internal.cassandra.CassandraDriver;
import io.quadrille.backend.nosql.internal.mongo.MongoDriver;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The two databases, for tests that run on both. */
enum Server {
  MONGODB {
    @Override
    String newPlace(Path directory) {
      return MongoServer.newDatabase(directory);
    }

    @Override
    StoreConfig config(String place) {
      return MongoServer.config(place);
    }

    @Override
    RecordDriver driver(String place) {
      return MongoDriver.on(MongoServer.client(), place);
    }
  },

  CASSANDRA {
    @Override
    String newPlace(Path directory) {
      return CassandraServer.newKeyspace(directory);
    }

    @Override
    StoreConfig config(String place) {
      return CassandraServer.config(place);
    }

    @Override
    RecordDriver driver(String place) {
      return CassandraDriver.on(CassandraServer.session(), place, config(place));
    }
  };

  /** A database or keyspace without a store, which is this test's until the directory is gone. */
  abstract String newPlace(Path directory);

  abstract StoreConfig config(String place);

  /** A driver on the tests' own connection. */
  abstract RecordDriver driver(String place);

  static Path newChild(Path directory) {
    try {
      return Files.createTempDirectory(directory, "place");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
