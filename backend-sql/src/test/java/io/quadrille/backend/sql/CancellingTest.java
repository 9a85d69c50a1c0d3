package io.quadrille.backend.sql;

import static io.quadrille.backend.sql.Samples.crossProduct;
import static io.quadrille.backend.sql.Samples.quad;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.quadrille.AbortedException;
import io.quadrille.ClosedException;
import io.quadrille.Commit;
import io.quadrille.Cursor;
import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.Match;
import io.quadrille.Row;
import io.quadrille.StoreConfig;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A statement that would run for hours is stopped in the database, and harms nothing. */
@Timeout(120)
class CancellingTest {
  private static final String[] ENDLESS = {"a", "b", "c", "d", "e", "f", "g"};

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void aTimeoutLeavesTheSnapshotAndItsOtherCursors(Database database) {
    try (Graph graph = Graph.open(database.newStore(directory))) {
      Samples.add(graph, Samples.numbered(60));
      try (GraphSnapshot snapshot = graph.snapshot();
          Cursor<Row> other = crossProduct(snapshot, "a", "b").cursor()) {
        other.next();
        graph.add(quad("later", "b"));
        for (int i = 0; i < 2; i++) {
          assertAborted(
              catchThrowable(
                  crossProduct(snapshot, ENDLESS).timeout(Duration.ofMillis(300))::count),
              AbortedException.Reason.TIMEOUT);
        }
        assertThat(other.toList()).hasSize(3599);
        assertThat(crossProduct(snapshot, "a").count()).isEqualTo(60);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anEndlessResultStreamsAndCanBeAbandoned(Database database) {
    try (Graph graph = Graph.open(database.newStore(directory).withOption("connections", "2"))) {
      Samples.add(graph, Samples.numbered(60));
      try (GraphSnapshot snapshot = graph.snapshot()) {
        for (int i = 0; i < 2; i++) {
          try (Stream<Row> rows = crossProduct(snapshot, ENDLESS).cursor().stream()) {
            assertThat(rows.limit(5000).distinct().count()).isEqualTo(5000);
          }
        }
        assertThat(crossProduct(snapshot, "a").count()).isEqualTo(60);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptOrACloseStopsARunningStatement(Database database) throws Exception {
    WatchedSource watched = new WatchedSource(database.newStore(directory));
    Graph graph = watched.open();
    Samples.add(graph, Samples.numbered(60));
    Thread caller = Thread.currentThread();
    watched.before = onJoin(caller::interrupt);
    Throwable failure = catchThrowable(crossProduct(graph, ENDLESS)::count);
    assertThat(Thread.interrupted()).isTrue();
    assertAborted(failure, AbortedException.Reason.INTERRUPT);

    Thread closer = new Thread(graph::close);
    watched.before = onJoin(closer::start);
    assertThatThrownBy(crossProduct(graph, ENDLESS)::count).isInstanceOf(ClosedException.class);
    closer.join();
  }

  @ParameterizedTest
  @EnumSource
  void aWriterThatWaitsForAnotherClientCanBeInterrupted(Database database) throws SQLException {
    StoreConfig store = database.newStore(directory);
    WatchedSource watched = new WatchedSource(store);
    try (Graph graph = watched.open();
        Connection other = Database.dataSource(store).getConnection();
        Statement lock = other.createStatement()) {
      other.setAutoCommit(false);
      lock.execute("update " + Database.prefix(store) + "meta set horizon = horizon + 1");
      assertThat(graph.stats().version()).isZero();
      watched.before = sql -> Thread.currentThread().interrupt();
      Throwable failure = catchThrowable(() -> graph.add(quad("a", "b")));
      assertThat(Thread.interrupted()).isTrue();
      assertAborted(failure, AbortedException.Reason.INTERRUPT);

      watched.before = sql -> {};
      other.rollback();
      assertThat(graph.add(quad("a", "c"))).isEqualTo(new Commit(1, 1, 0));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTimeoutInMidStreamLeavesTheSnapshot(Database database) {
    try (Graph graph = Graph.open(database.newStore(directory))) {
      Samples.add(graph, Samples.numbered(60));
      try (GraphSnapshot snapshot = graph.snapshot()) {
        for (int millis = 40; millis < 200; millis += 13) {
          Match endless = crossProduct(snapshot, ENDLESS).timeout(Duration.ofMillis(millis));
          assertAborted(
              catchThrowable(() -> endless.forEach(row -> {})), AbortedException.Reason.TIMEOUT);
          assertThat(crossProduct(snapshot, "a").count()).isEqualTo(60);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTimeoutHoldsWhileAnotherQueryOccupiesTheSharedConnection(Database database)
      throws InterruptedException {
    WatchedSource watched = new WatchedSource(database.newStore(directory));
    try (Graph graph = watched.open("connections", "2")) {
      Samples.add(graph, Samples.numbered(60));
      CountDownLatch occupied = new CountDownLatch(1);
      watched.before = onJoin(occupied::countDown);
      AtomicReference<Throwable> ended = new AtomicReference<>();
      Thread endless =
          new Thread(() -> ended.set(catchThrowable(crossProduct(graph, ENDLESS)::count)));
      endless.start();
      occupied.await();
      assertAborted(
          catchThrowable(crossProduct(graph, "a").timeout(Duration.ofMillis(100))::toList),
          AbortedException.Reason.TIMEOUT);
      endless.interrupt();
      endless.join();
      assertAborted(ended.get(), AbortedException.Reason.INTERRUPT);
    }
  }

  private static WatchedSource.Hook onJoin(Runnable action) {
    return sql -> {
      // With the dot, since a random table prefix can hold the alias too.
      if (sql.contains("q1.")) {
        action.run();
      }
    };
  }

  private static void assertAborted(Throwable failure, AbortedException.Reason reason) {
    assertThat(failure)
        .isInstanceOfSatisfying(
            AbortedException.class, aborted -> assertThat(aborted.reason()).isEqualTo(reason));
  }
}
