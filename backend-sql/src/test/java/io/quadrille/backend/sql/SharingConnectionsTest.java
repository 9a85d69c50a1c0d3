package io.quadrille.backend.sql;

import static io.quadrille.Term.iri;
import static io.quadrille.backend.sql.Samples.P;
import static io.quadrille.backend.sql.Samples.quad;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import io.quadrille.ConfigurationException;
import io.quadrille.Cursor;
import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.Row;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.Term;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class SharingConnectionsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void twoConnectionsLetAThreadWriteForEachRowThatItReads(Database database) {
    try (Graph graph = Graph.open(database.newStore(directory).withOption("connections", "2"))) {
      Samples.add(graph, Samples.numbered(1000));
      List<Term> seen = new ArrayList<>();
      graph
          .v()
          .has(P)
          .forEach(
              node -> {
                graph.add(Quad.of(node, P, iri("seen")));
                seen.add(node);
              });
      assertThat(seen).hasSize(1000).doesNotHaveDuplicates();
      assertThat(graph.stats().quads()).isEqualTo(2000);
    }
  }

  @ParameterizedTest
  @EnumSource
  void manyStreamsOfOneVersionShareOneConnection(Database database) {
    try (Graph graph = Graph.open(database.newStore(directory).withOption("connections", "2"))) {
      Samples.add(graph, Samples.numbered(60));
      List<Cursor<Row>> cursors =
          Stream.generate(() -> Samples.crossProduct(graph, "a", "b").cursor()).limit(12).toList();
      List<Row> firsts = cursors.stream().map(Cursor::next).toList();
      graph.write(transaction -> transaction.removeNode(P));
      for (int i = 0; i < cursors.size(); i += 2) {
        cursors.get(i + 1).close();
        List<Row> rest = cursors.get(i).toList();
        assertThat(new HashSet<>(rest)).hasSize(3599).hasSameSizeAs(rest);
        assertThat(rest.contains(firsts.get(i))).isFalse();
      }
      assertThat(graph.stats().quads()).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSnapshotThatGetsNoConnectionSaysSoAndTheWriterGoesOn(Database database) {
    StoreConfig store =
        database
            .newStore(directory)
            .withOption("connections", "2")
            .withOption("connection-wait", "0");
    try (Graph graph = Graph.open(store)) {
      try (GraphSnapshot old = graph.snapshot()) {
        graph.add(quad("a", "b"));
        assertThatThrownBy(graph::stats)
            .isInstanceOf(StorageException.class)
            .hasMessageContainingAll("came free within 0 s", "raise the option connections");
        graph.add(quad("a", "c"));
        assertThat(old.stats().quads()).isZero();
      }
      assertThat(graph.stats().quads()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anApplicationsPoolGivesSnapshotsAndIsLeftAsItWas(Database database) throws SQLException {
    StoreConfig store = database.newStore(directory);
    HikariConfig config = new HikariConfig();
    config.setDataSource(Database.dataSource(store));
    config.setMaximumPoolSize(2);
    if (database != Database.SQLITE) {
      config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
    }
    try (HikariDataSource pool = new HikariDataSource(config)) {
      Map<String, String> options = Map.of("prefix", Database.prefix(store), "connections", "2");
      try (Graph graph = SqlBackend.graphOn(pool, options)) {
        Samples.add(graph, Samples.numbered(2000));
        try (GraphSnapshot before = graph.snapshot()) {
          graph.write(transaction -> transaction.removeNode(P).add(quad("a", "b")));
          assertThat(before.v().out(P).toList()).hasSize(2000);
        }
      }
      assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
      try (Connection connection = pool.getConnection()) {
        assertThat(connection.getAutoCommit()).isTrue();
      }
    }
    Samples.assertTablesHold(store, List.of(quad("a", "b")));
  }

  @Test
  void sqliteInImmediateModeLocksOnlyWhileItWrites() {
    StoreConfig plain = Database.SQLITE.newStore(directory);
    StoreConfig immediate = plain.withOption("transaction_mode", "IMMEDIATE");
    try (Graph byUrl = Graph.open(immediate);
        Graph bySource = new WatchedSource(immediate).open();
        GraphSnapshot empty = bySource.snapshot()) {
      byUrl.add(quad("a", "b"));
      bySource.add(quad("a", "c"));
      Database.run(plain, "create table orders (id integer)");
      assertThat(byUrl.stats().quads()).isEqualTo(2);
      assertThat(empty.v().toList()).isEmpty();
    }
  }

  @Test
  void aDataSourceTakesOnlyOurOptions() {
    DataSource source = Database.dataSource(Database.SQLITE.newStore(directory));
    assertThatThrownBy(() -> SqlBackend.graphOn(source, Map.of("user", "ann")))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContainingAll("\"user\"", "prefix");
  }
}
