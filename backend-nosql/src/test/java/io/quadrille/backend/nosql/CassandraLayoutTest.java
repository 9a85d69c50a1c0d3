package io.quadrille.backend.nosql;

import static io.quadrille.Term.iri;
import static io.quadrille.backend.nosql.Stores.add;
import static io.quadrille.backend.nosql.Stores.remove;
import static org.assertj.core.api.Assertions.assertThat;

import com.datastax.oss.driver.api.core.ConsistencyLevel;
import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.SimpleStatement;
import com.datastax.oss.driver.api.core.cql.Statement;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Query;
import io.quadrille.StoreConfig;
import io.quadrille.Term;
import io.quadrille.backend.nosql.internal.cassandra.CassandraDriver;
import io.quadrille.backend.nosql.internal.record.Batches;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import io.quadrille.backend.nosql.internal.store.Settings;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which partitions there are, and which statements read them. */
class CassandraLayoutTest {
  private final List<Statement<?>> sent = new CopyOnWriteArrayList<>();
  private String keyspace;
  private CqlSession session;
  private NoSqlStore store;

  @BeforeEach
  void connect(@TempDir Path directory) {
    keyspace = CassandraServer.newKeyspace(directory);
    session = CassandraServer.session();
  }

  @AfterEach
  void close() {
    if (store != null) {
      store.close();
    }
  }

  @Test
  void aHopReadsOnePartitionForEachOrdinaryNode() {
    Graph graph = open(100);
    List<Quad> star = Stores.star("a", 50);
    graph.write(
        tx -> star.forEach(edge -> tx.add(edge).add(Quad.of(edge.object(), iri("q"), iri("z")))));
    Term[] leaves = star.stream().map(Quad::object).toArray(Term[]::new);

    assertThat(readsOf("quads", graph.v(leaves).out(), 50)).isEqualTo(50);
    assertThat(readsOf("quads_by_object", graph.v(leaves).in(), 50)).isEqualTo(50);
    assertThat(readsOf("quads", graph.v(iri("a")).out(iri("p")), 50)).isEqualTo(1);
    assertThat(readsOf("quads_by_object", graph.v(iri("z")).in(iri("q")), 50)).isEqualTo(1);
  }

  @Test
  void aLargeVertexPredicateOrLabelIsSpreadAndIsReadWhole() {
    Graph graph = open(10);
    List<Quad> quads = new ArrayList<>();
    for (Quad edge : Stores.star("hub", 95)) {
      quads.add(new Quad(edge.subject(), iri("p"), edge.object(), iri("g")));
      quads.add(new Quad(edge.object(), iri("p"), edge.subject(), iri("g")));
    }
    Batches.of(quads, 70).forEach(part -> add(store, part));
    assertThat(add(store, quads).added()).isZero();

    for (String table :
        List.of("quads", "quads_by_object", "quads_by_predicate", "quads_by_label")) {
      String lead = table.equals("quads") ? "subject" : table.substring("quads_by_".length());
      String sizes =
          "SELECT count(entry) FROM %s.%s GROUP BY %s, bucket".formatted(keyspace, table, lead);
      assertThat(session.execute(sizes).map(row -> row.getLong(0)).all())
          .as(table)
          .contains(10L)
          .allMatch(size -> size <= 10);
    }
    assertThat(readsOf("quads", graph.v(iri("hub")).out(iri("p")), 95)).isEqualTo(10);
    assertThat(readsOf("quads", graph.quads(QuadPattern.exactly(quads.get(188))), 1)).isEqualTo(1);
    Stores.assertHolds(store, quads);
  }

  /** With one quad to a bucket, the tree of buckets has three levels. */
  @Test
  void emptiedBucketsAreNoLongerReadAndTheirTombstonesFailNothing() {
    Graph graph = open(1);
    List<Quad> star = Stores.star("hub", CassandraServer.MOST_TOMBSTONES + 100);
    add(store, star.subList(0, star.size() - 1));
    add(store, star);
    assertThat(graph.v(iri("hub")).out().count()).isEqualTo(star.size());

    remove(store, star.subList(0, star.size() - 1));
    store.compact(Duration.ZERO);
    assertThat(readsOf("quads", graph.v(iri("hub")).out(), 1)).isEqualTo(3);
    Stores.assertHolds(store, star.subList(star.size() - 1, star.size()));

    remove(store, star);
    store.compact(Duration.ZERO);
    for (String table : CassandraServer.tables(keyspace)) {
      if (!table.matches("meta|log")) {
        assertThat(session.execute("SELECT * FROM " + keyspace + "." + table).all())
            .as(table)
            .isEmpty();
      }
    }
    assertThat(readsOf("quads", graph.v(iri("hub")).out(), 0)).isLessThanOrEqualTo(1);
    add(store, star.subList(0, 3));
    Stores.assertHolds(store, star.subList(0, 3));
  }

  @Test
  void aNodeThatComesBackDoesNotInheritItsTombstones() {
    int size = CassandraServer.MOST_TOMBSTONES / 3 + 1;
    Graph graph = open(size);
    for (int life = 0; life < 3; life++) {
      int first = life * size;
      add(store, Stores.star("hub", first + size).subList(first, first + size));
      graph.write(tx -> tx.removeNode(iri("hub")));
      store.compact(Duration.ZERO);
    }
    add(store, Stores.star("hub", 1));
    Stores.assertHolds(store, Stores.star("hub", 1));
  }

  @Test
  void statementsAreAtQuorumOrSerialAndOnlyTheHeadIsATransaction() {
    Graph graph = open(2);
    add(store, Stores.star("a", 5));
    graph.write(tx -> tx.removeNode(iri("a0")));
    store.compact(Duration.ZERO);

    List<Statement<?>> onData =
        sent.stream().filter(s -> !text(s).matches(".*system_schema.*|CREATE .*")).toList();
    assertThat(onData)
        .map(CassandraLayoutTest::text)
        .noneMatch(cql -> cql.contains("ALLOW FILTERING"));
    assertThat(onData)
        .filteredOn(statement -> text(statement).contains(" IF "))
        .isNotEmpty()
        .allMatch(
            swap ->
                text(swap).contains(".meta")
                    && swap.getSerialConsistencyLevel() == ConsistencyLevel.SERIAL);
    assertThat(onData)
        .map(Statement::getConsistencyLevel)
        .isSubsetOf(ConsistencyLevel.QUORUM, ConsistencyLevel.SERIAL);
    assertThat(session.execute("SELECT entry, writetime(entry) FROM " + keyspace + ".nodes").all())
        .isNotEmpty()
        .allMatch(row -> row.getLong(0) == row.getLong(1));
  }

  private Graph open(int bucketSize) {
    CqlSession watched =
        (CqlSession)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {CqlSession.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("executeAsync")) {
                    sent.add((Statement<?>) arguments[0]);
                  }
                  return method.invoke(session, arguments);
                });
    store =
        NoSqlStore.open(
            CassandraDriver.on(watched, keyspace, CassandraServer.config(keyspace)),
            new Settings(Duration.ofSeconds(5), 1 << 20, bucketSize),
            StoreConfig.Mode.CREATE);
    return Graph.of(store);
  }

  private long readsOf(String table, Query<?> query, int rows) {
    sent.clear();
    assertThat(query.toList()).hasSize(rows);
    return sent.stream().filter(statement -> text(statement).contains("." + table + " ")).count();
  }

  private static String text(Statement<?> statement) {
    if (statement instanceof BoundStatement bound) {
      return bound.getPreparedStatement().getQuery();
    }
    return statement instanceof SimpleStatement simple ? simple.getQuery() : "a batch";
  }
}
