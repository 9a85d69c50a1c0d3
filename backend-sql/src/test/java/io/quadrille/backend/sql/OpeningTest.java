package io.quadrille.backend.sql;

import static io.quadrille.backend.sql.Samples.quad;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class OpeningTest {
  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void storesShareADatabaseWithEachOtherAndWithAnApplication(Database database) {
    StoreConfig first = database.newStore(directory);
    StoreConfig second = database.newStore(directory);
    Database.run(first, "create table #orders (id integer)");
    Database.run(first, "insert into #orders values (7)");
    try (Graph one = Graph.open(first);
        Graph other = Graph.open(second)) {
      one.add(quad("a", "b"));
      other.add(quad("a", "c"));
    }
    Samples.assertTablesHold(first, List.of(quad("a", "b")));
    Samples.assertTablesHold(second, List.of(quad("a", "c")));
    assertThat(Database.run(first, "select id from #orders")).containsExactly(List.of(7));
    Database.run(first, "drop table #orders");
  }

  @ParameterizedTest
  @EnumSource
  void clientsThatCreateOneStoreAtOnceAllSucceed(Database database) throws Exception {
    for (int round = 0; round < 4; round++) {
      StoreConfig store = database.newStore(Files.createTempDirectory(directory, "race"));
      assertThat(race(store)).containsOnly("opened");
      Samples.assertTablesHold(store, Samples.numbered(4));
    }
  }

  @ParameterizedTest
  @EnumSource
  void oneOfSeveralClientsThatInsistOnCreatingSucceeds(Database database) throws Exception {
    assertThat(race(database.newStore(directory).withMode(StoreConfig.Mode.CREATE)))
        .containsOnlyOnce("opened")
        .allMatch(outcome -> outcome.equals("opened") || outcome.contains("already a store"));
  }

  @ParameterizedTest
  @EnumSource
  void aCreationThatWasCutShortIsFinishedByTheNextWriter(Database database) {
    StoreConfig store = database.newStore(directory);
    Graph.open(store).close();
    Database.run(store, "delete from #meta");
    Database.run(store, "drop table #quads");
    assertRefused(store.withMode(StoreConfig.Mode.READ_ONLY), "There is no store");
    try (Graph graph = Graph.open(store)) {
      graph.add(quad("a", "b"));
    }
    Database.run(store, "delete from #meta");
    assertRefused(store, "is damaged");
  }

  @ParameterizedTest
  @EnumSource
  void tablesOfSomethingElseAreRefusedAndLeftUntouched(Database database) {
    for (String table : List.of("meta", "nodes", "quads")) {
      StoreConfig store = database.newStore(directory);
      Database.run(store, "create table #" + table + " (mine integer)");
      assertRefused(store, Database.prefix(store) + table + "\" that is not part of a Quadrille");
      Database.run(store, "drop table #" + table);
      for (String created : List.of("meta", "nodes", "quads")) {
        assertThatThrownBy(() -> Database.run(store, "select * from #" + created))
            .hasCauseInstanceOf(SQLException.class);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aNewerFormatIsRefusedEvenByAGraphThatIsOpen(Database database) {
    StoreConfig store = database.newStore(directory);
    String both = "has format 2, and this release reads format 1";
    try (Graph graph = Graph.open(store)) {
      Database.run(store, "update #meta set quadrille_format = 2");
      assertRefused(store, both);
      assertThatThrownBy(graph::stats).hasMessageContaining(both);
      assertThatThrownBy(() -> graph.add(quad("a", "b"))).hasMessageContaining(both);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anUnknownOptionNamesOursAndTheDrivers(Database database) {
    assertThatThrownBy(() -> Graph.open(database.newStore(directory).withOption("prefx", "a")))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContainingAll(
            "\"prefx\"",
            "prefix, pushdown",
            database == Database.SQLITE ? "busy_timeout" : "connectTimeout");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a;drop table b", "Upper", "1st", "a b", "a\""})
  void aPrefixIsOnlyEverAPlainName(String prefix) {
    assertRefused(Database.SQLITE.newStore(directory).withOption("prefix", prefix), "lower-case");
  }

  @Test
  void aDriversOwnOptionReachesIt() {
    StoreConfig store = Database.SQLITE.newStore(directory).withOption("application_id", "42");
    Graph.open(store).close();
    assertThat(
            Database.run(StoreConfig.of(store.scheme(), store.location()), "pragma application_id"))
        .containsExactly(List.of(42));
  }

  @Test
  void aFileThatIsNoDatabaseIsRefusedAndLeftUntouched() throws IOException {
    String text = "These are somebody's notes. ".repeat(100);
    Path file = Files.writeString(directory.resolve("notes.txt"), text);
    assertRefused(StoreConfig.of("jdbc:sqlite", file.toString()), "not a database");
    assertThat(file).hasContent(text);
    assertThat(directory.toFile().list()).containsExactly("notes.txt");
  }

  @Test
  void sqliteNeedsAFileAndOnlyAWriterCreatesIt() {
    assertRefused(StoreConfig.parse("jdbc:sqlite::memory:"), "names no file");
    assertRefused(StoreConfig.of("jdbc:sqlite", directory.toString()), "names a directory");
    StoreConfig nested = StoreConfig.of("jdbc:sqlite", directory.resolve("a/b.db").toString());
    assertRefused(nested.withMode(StoreConfig.Mode.READ_ONLY), "There is no store");
    assertThat(directory).isEmptyDirectory();
    Graph.open(nested).close();
    assertThat(Database.run(nested, "pragma journal_mode")).containsExactly(List.of("wal"));
  }

  private static void assertRefused(StoreConfig store, String reason) {
    assertThatThrownBy(() -> Graph.open(store))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining(reason);
  }

  /** Has four clients open the store at once, and each add a quad. */
  private static List<String> race(StoreConfig store) throws Exception {
    CyclicBarrier start = new CyclicBarrier(4);
    List<Callable<String>> clients = new ArrayList<>();
    for (Quad quad : Samples.numbered(4)) {
      clients.add(
          () -> {
            start.await();
            try (Graph graph = Graph.open(store)) {
              graph.add(quad);
              return "opened";
            } catch (ConfigurationException e) {
              return e.getMessage();
            }
          });
    }
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      List<String> outcomes = new ArrayList<>();
      for (Future<String> client : threads.invokeAll(clients)) {
        outcomes.add(client.get());
      }
      return outcomes;
    } finally {
      threads.shutdown();
    }
  }
}
