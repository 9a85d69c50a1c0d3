package io.quadrille.backend.sql;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.Stats;
import io.quadrille.StoreConfig;
import io.quadrille.spi.QuadSource;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompactionTest {
  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void aValueReplacedTenThousandTimesTakesTheRoomOfOne(Database database) {
    StoreConfig store = database.newBusyStore(directory);
    try (Graph graph = Graph.open(store)) {
      graph.add(value(0));
      long fresh = size(database, store);
      // An open snapshot keeps old rows, which is how tables come to grow.
      try (GraphSnapshot old = graph.snapshot()) {
        replace(graph, 0, 1000);
        assertThat(old.contains(value(0))).isTrue();
      }
      replace(graph, 1000, 10_000);
      assertThat(size(database, store)).isGreaterThan(2 * fresh);

      graph.compact(Duration.ZERO);

      assertThat(size(database, store)).isLessThanOrEqualTo(fresh * 5 / 4);
      assertThat(graph.stats()).isEqualTo(new Stats(1, 3, 10_001));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSnapshotElsewhereThatHasReadNothingYetSurvivesAndTheSpaceComesBackAfterIt(
      Database database) {
    StoreConfig store = database.newBusyStore(directory);
    List<Quad> quads = IntStream.range(0, 4000).mapToObj(CompactionTest::value).toList();
    try (Graph graph = Graph.open(store);
        Graph elsewhere = Graph.open(store)) {
      graph.load(QuadSource.of(quads));
      long full = size(database, store);
      try (GraphSnapshot snapshot = elsewhere.snapshot()) {
        graph.write(tx -> quads.subList(1, quads.size()).forEach(tx::remove));
        graph.compact(Duration.ZERO);
        assertThat(snapshot.export().count()).isEqualTo(quads.size());
      }
      graph.compact(Duration.ZERO);

      assertThat(size(database, store)).isLessThan(full / 5);
      assertThat(graph.add(value(1)).version()).isEqualTo(3);
      assertThat(elsewhere.verify().problems()).isEmpty();
    }
  }

  private static void replace(Graph graph, int from, int to) {
    for (int i = from; i < to; i++) {
      int old = i;
      graph.write(tx -> tx.remove(value(old)).add(value(old + 1)));
    }
  }

  private static Quad value(int number) {
    return Quad.of(iri("a"), iri("v"), literal(number));
  }

  /** The bytes that the store takes on disk. */
  private static long size(Database database, StoreConfig store) {
    if (database == Database.SQLITE) {
      return new File(store.location()).length() + new File(store.location() + "-wal").length();
    }
    if (database == Database.POSTGRESQL) {
      String sum =
          "select sum(pg_total_relation_size(name)) from unnest(array['#meta', '#nodes', '#quads']) name";
      return ((Number) Database.run(store, sum).get(0).get(0)).longValue();
    }
    // InnoDB's own figures leave out the free pages within a small file.
    Object folder = Database.run(store, "select concat(@@datadir, database())").get(0).get(0);
    File[] files =
        new File(folder.toString())
            .listFiles((parent, name) -> name.startsWith(Database.prefix(store)));
    assumeTrue(files != null, "The server's files cannot be read from here");
    return Stream.of(files).mapToLong(File::length).sum();
  }
}
