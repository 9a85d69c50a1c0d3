package io.quadrille.backend.nosql;

import static io.quadrille.Term.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.datastax.oss.driver.api.core.CqlSession;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.StorageException;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.util.Throwables;
import org.bson.BsonDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** URLs, options, an application's own client, and what is refused. */
class OpeningTest {
  private static final Quad QUAD = Quad.of(iri("a"), iri("p"), iri("b"));

  @TempDir Path directory;

  @Test
  void anApplicationsClientStaysOpen() {
    String database = MongoServer.newDatabase(directory);
    try (Graph graph = MongoGraphs.on(MongoServer.client(), database, Map.of("term-cache", "0"))) {
      graph.add(QUAD);
    }
    try (Graph again = MongoGraphs.on(MongoServer.client(), database)) {
      assertThat(again.export().toList()).containsExactly(QUAD);
    }
    assertThatThrownBy(() -> MongoGraphs.on(MongoServer.client(), database, Map.of("w", "1")))
        .isInstanceOf(ConfigurationException.class)
        .hasMessage("Unknown option \"w\" for mongodb; valid options: lease, term-cache");
  }

  @Test
  void anApplicationsSessionStaysOpenAndAMissingKeyspaceIsCreated() {
    CqlSession session = CassandraServer.session();
    try (Graph graph = CassandraGraphs.on(session, "Mixed_Case")) {
      graph.add(QUAD);
    }
    assertThat(session.isClosed()).isFalse();
    try (Graph again = Graph.open(CassandraServer.config("Mixed_Case"))) {
      assertThat(again.export().toList()).containsExactly(QUAD);
    }
    String replication =
        "SELECT replication FROM system_schema.keyspaces WHERE keyspace_name = 'Mixed_Case'";
    assertThat(session.execute(replication).one().getMap(0, String.class, String.class))
        .containsEntry("datacenter1", "1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"orders", "quads", "meta"})
  void aDatabaseThatHoldsSomethingElseIsLeftUntouched(String collection) {
    String name = MongoServer.newDatabase(directory);
    MongoDatabase database = MongoServer.client().getDatabase(name);
    database
        .getCollection(collection, BsonDocument.class)
        .insertOne(BsonDocument.parse("{_id: 'theirs'}"));
    assertThatThrownBy(() -> Graph.open(MongoServer.config(name)))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContainingAll('"' + collection + '"', "left untouched");
    assertThat(database.listCollectionNames()).containsExactly(collection);
    assertThat(database.getCollection(collection).listIndexes()).hasSize(1);
  }

  @Test
  void aKeyspaceThatHoldsSomethingElseIsLeftUntouched() {
    CqlSession session = CassandraServer.session();
    session.execute(
        "CREATE KEYSPACE shop WITH replication = {'class': 'SimpleStrategy', 'replication_factor': 1}");
    session.execute("CREATE TABLE shop.meta (id int PRIMARY KEY)");
    assertThatThrownBy(() -> Graph.open(CassandraServer.config("shop")))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContainingAll("\"meta\"", "left untouched");
    assertThat(CassandraServer.tables("shop")).containsExactly("meta");
  }

  @ParameterizedTest
  @EnumSource
  void aNewerFormatIsRefusedNamingBoth(Server server) {
    String place = server.newPlace(directory);
    Graph.open(server.config(place)).close();
    if (server == Server.MONGODB) {
      MongoServer.client()
          .getDatabase(place)
          .getCollection("meta")
          .updateOne(Filters.eq("quadrille-head"), Updates.set("format", 2L));
    } else {
      CassandraServer.session()
          .execute(
              "UPDATE " + place + ".meta SET fields = {'format': 2} WHERE name = 'head' IF EXISTS");
    }
    assertThatThrownBy(() -> Graph.open(server.config(place)))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContainingAll("format 2", "format 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mongodb://127.0.0.1:1                         | must name a database
          mongodb://127.0.0.1:1/db.collection           | must name a database
          mongodb://ann:hun/ter2@127.0.0.1:1/db         | is not a valid MongoDB URL
          mongodb://127.0.0.1:99999/db                  | is not a valid MongoDB URL
          mongodb://127.0.0.1:1/db?w=1                  | can only be majority
          mongodb://127.0.0.1:1/db?readPreference=any   | Unknown option "readPreference"
          cassandra://ann:hunter2@127.0.0.1:1           | must read cassandra://HOST:PORT/KEYSPACE
          cassandra://127.0.0.1:99999/ks                | must read cassandra://HOST:PORT/KEYSPACE
          cassandra://127.0.0.1:1,/ks                   | must read cassandra://HOST:PORT/KEYSPACE
          cassandra://127.0.0.1:1/ks;DROP               | cannot name a keyspace
          cassandra://ann:hunter2%@127.0.0.1:1/ks       | write it as %25
          cassandra://127.0.0.1:1/ks?bucket-size=40000  | expected a number from 1 to 32768
          """)
  void aBadUrlIsRefusedWithoutItsPassword(String url, String reason) {
    Throwable failure = catchThrowable(() -> Graph.open(url));
    assertThat(failure).isInstanceOf(ConfigurationException.class).hasMessageContaining(reason);
    assertThat(Throwables.getStackTrace(failure)).doesNotContain("ter2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mongodb://ann:hunter2@127.0.0.1:%d/db?serverSelectionTimeoutMS=200",
        "cassandra://ann:hunter2@127.0.0.1:%d/ks?timeout=1"
      })
  void aServerThatDoesNotAnswerIsNamed(String url) throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 10, InetAddress.getLoopbackAddress())) {
      Throwable failure = catchThrowable(() -> Graph.open(url.formatted(silent.getLocalPort())));
      assertThat(failure)
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("127.0.0.1:" + silent.getLocalPort());
      assertThat(Throwables.getStackTrace(failure)).doesNotContain("hunter2");
    }
  }

  @Test
  void aMongoServerThatGoesAwayFailsCalls() {
    de.bwaldvogel.mongo.MongoServer server = new StandIn().serve();
    try (Graph graph = Graph.open(MongoServer.urlOf(server) + "db?serverSelectionTimeoutMS=500")) {
      graph.add(QUAD);
      server.shutdownNow();
      assertThatThrownBy(graph::stats)
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("/db");
      assertThatThrownBy(() -> graph.remove(QUAD)).isInstanceOf(StorageException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mongodb://127.0.0.1:1/db, org.mongodb:mongodb-driver-sync",
    "cassandra://127.0.0.1:1/ks, org.apache.cassandra:java-driver-core"
  })
  void aMissingDriverIsNamedByItsCoordinates(String url, String coordinates) throws Exception {
    URL[] withoutDrivers =
        Stream.of(Graph.class, MongoBackend.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(withoutDrivers, ClassLoader.getPlatformClassLoader())) {
      thread.setContextClassLoader(loader);
      Method open = loader.loadClass(Graph.class.getName()).getMethod("open", String.class);
      assertThatThrownBy(() -> open.invoke(null, url))
          .cause()
          .hasMessageContaining("add the dependency " + coordinates);
    } finally {
      thread.setContextClassLoader(usual);
    }
  }
}
