package io.quadrille.backend.sql;

import static io.quadrille.backend.sql.Samples.quad;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.quadrille.Commit;
import io.quadrille.Cursor;
import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.Row;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.UnknownOutcomeException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Servers that stop, and transactions that the database gives up. */
@Timeout(300)
class OutageTest {
  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MYSQL"})
  void aStoppedServerGivesErrorsAndTheSameGraphsGoOnOnceItIsBack(Database database)
      throws Exception {
    try (Server server = database.startServer();
        Graph graph = Graph.open(server.config())) {
      List<Quad> held = new ArrayList<>(Samples.numbered(60));
      Samples.add(graph, held);
      WatchedSource watched = new WatchedSource(server.config());
      try (Graph writing = watched.open();
          GraphSnapshot old = graph.snapshot();
          Cursor<Row> reading = Samples.crossProduct(graph, "a", "b", "c", "d", "e").cursor()) {
        reading.next();
        List<GraphSnapshot> idle = Stream.generate(graph::snapshot).limit(5).toList();
        watched.before = stoppingAt("update", server);
        assertLost(() -> writing.add(quad("half", "written")));
        assertLost(() -> reading.forEachRemaining(row -> {}));
        assertLost(graph::stats);
        server.start();
        assertThat(graph.export().toList()).containsExactlyInAnyOrderElementsOf(held);
        assertLost(() -> old.v().toList());
        idle.forEach(GraphSnapshot::close);

        watched.before = stoppingAt("commit", server);
        assertThatThrownBy(() -> writing.add(quad("not", "answered")))
            .isInstanceOf(UnknownOutcomeException.class)
            .hasMessageContaining("unknown whether version 2 was committed");
        watched.before = sql -> {};
        server.start();
        held.addAll(List.of(quad("a", "b"), quad("a", "c")));
        assertThat(graph.add(quad("a", "b"))).isEqualTo(new Commit(2, 1, 0));
        assertThat(writing.add(quad("a", "c"))).isEqualTo(new Commit(3, 1, 0));
        assertThat(graph.export().toList()).containsExactlyInAnyOrderElementsOf(held);
      }
      Samples.assertTablesHold(server.config(), held);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCommitWhoseAnswerIsLostIsNeitherRepeatedNorCalledAFailure(Database database) {
    StoreConfig store = database.newStore(directory);
    WatchedSource watched = new WatchedSource(store);
    try (Graph graph = watched.open()) {
      watched.after = failingAt("commit", 1, new SQLException("The connection was reset", "08006"));
      assertThatThrownBy(() -> graph.add(quad("a", "b")))
          .isInstanceOf(UnknownOutcomeException.class)
          .hasMessageContaining("The connection was reset");
      assertThat(graph.add(quad("a", "c"))).isEqualTo(new Commit(2, 1, 0));
    }
    Samples.assertTablesHold(store, List.of(quad("a", "b"), quad("a", "c")));
  }

  @ParameterizedTest
  @EnumSource
  void aSerializationFailureIsRetriedWhereverItComes(Database database) {
    StoreConfig store = database.newStore(directory);
    WatchedSource watched = new WatchedSource(store);
    List<Quad> quads = Samples.numbered(4);
    try (Graph graph = watched.open()) {
      Iterator<Quad> next = quads.iterator();
      for (String step : List.of("select", "insert", "update", "commit")) {
        // The state is the servers' own, and the code is SQLITE_BUSY.
        watched.before = failingAt(step, 3, new SQLException("Try again", "40001", 5));
        assertThat(watched.sentBy(() -> graph.add(next.next())))
            .filteredOn(sql -> sql.startsWith(step))
            .hasSizeGreaterThan(3);
      }
      assertThat(graph.stats().version()).isEqualTo(4);
    }
    Samples.assertTablesHold(store, quads);
  }

  @ParameterizedTest
  @EnumSource
  void aWriteThatCannotBeRolledBackIsNotCommittedByGivingUpItsConnection(Database database) {
    StoreConfig store = database.newStore(directory);
    WatchedSource watched = new WatchedSource(store);
    try (Graph graph = watched.open()) {
      watched.before =
          sql -> {
            if (sql.startsWith("update") || sql.equals("rollback")) {
              throw new SQLException("Out of order");
            }
          };
      assertThatThrownBy(() -> graph.add(quad("half", "written")))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("Out of order");
      watched.before = sql -> {};
      graph.add(quad("a", "b"));
    }
    Samples.assertTablesHold(store, List.of(quad("a", "b")));
  }

  @Test
  void aPooledConnectionWhoseTransactionSqliteEndedHasTransactionsAgain() {
    StoreConfig store = Database.SQLITE.newStore(directory);
    HikariConfig config = new HikariConfig();
    config.setDataSource(Database.dataSource(store));
    config.setAutoCommit(false);
    config.setMaximumPoolSize(1);
    try (HikariDataSource pool = new HikariDataSource(config);
        Graph graph = SqlBackend.graphOn(pool, Map.of("prefix", Database.prefix(store)))) {
      // As after an interrupted write or a full disk, SQLite rolls back without the driver.
      Database.run(
          store,
          "create trigger stop before update on #meta begin select raise(rollback, 'stopped'); end");
      for (int i = 0; i < 2; i++) {
        assertThatThrownBy(() -> graph.add(quad("half", "written")))
            .isInstanceOf(StorageException.class)
            .hasMessageContaining("stopped");
      }
      Database.run(store, "drop trigger stop");
      graph.add(quad("a", "b"));
    }
    Samples.assertTablesHold(store, List.of(quad("a", "b")));
  }

  @Test
  void theVictimOfARealDeadlockIsRetried() throws Exception {
    StoreConfig store = Database.MYSQL.newStore(directory);
    String prefix = Database.prefix(store);
    WatchedSource watched = new WatchedSource(store);
    try (Graph graph = watched.open();
        Connection rival = Database.dataSource(store).getConnection();
        Statement statement = rival.createStatement()) {
      List<Quad> quads = new ArrayList<>(Samples.numbered(200));
      Samples.add(graph, quads);
      // InnoDB gives up the transaction that has changed less, which is then ours.
      rival.setAutoCommit(false);
      statement.execute("update " + prefix + "nodes set refs = refs + 1");
      Thread closingTheCycle =
          new Thread(
              () -> {
                try {
                  statement.execute("update " + prefix + "meta set horizon = horizon + 1");
                  rival.rollback();
                } catch (SQLException e) {
                  throw new IllegalStateException(e);
                }
              });
      watched.before =
          sql -> {
            if (sql.startsWith("insert") && closingTheCycle.getState() == Thread.State.NEW) {
              closingTheCycle.start();
            }
          };
      quads.add(quad("s1", "s2"));
      assertThat(watched.sentBy(() -> graph.add(quad("s1", "s2"))))
          .filteredOn(sql -> sql.endsWith("for update"))
          .hasSize(2);
      closingTheCycle.join();
      Samples.assertTablesHold(store, quads);
    }
  }

  private static WatchedSource.Hook stoppingAt(String start, Server server) {
    return sql -> {
      if (sql.startsWith(start)) {
        server.stop();
      }
    };
  }

  private static WatchedSource.Hook failingAt(String start, int times, SQLException failure) {
    AtomicInteger left = new AtomicInteger(times);
    return sql -> {
      if (sql.startsWith(start) && left.getAndDecrement() > 0) {
        throw failure;
      }
    };
  }

  private static void assertLost(Runnable call) {
    Throwable failure = catchThrowable(call::run);
    assertThat(failure).isInstanceOf(StorageException.class).hasMessageContaining("127.0.0.1");
    assertThat(Samples.stackTrace(failure)).doesNotContain(Server.PASSWORD);
  }
}
