package io.quadrille.backend.nosql;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.Traversal;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import io.quadrille.backend.nosql.internal.store.Settings;
import io.quadrille.spi.QuadSource;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Calls to the record driver grow with batches, and not with quads or nodes. */
class BatchingTest {
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private Graph graph;

  @BeforeEach
  void open(@TempDir Path directory) {
    Tap counting =
        call -> {
          calls.add(call.name());
          return call.make();
        };
    RecordDriver driver = Server.MONGODB.driver(Server.MONGODB.newPlace(directory));
    // With so long a lease, no call depends on how long the others took.
    Settings settings = new Settings(Duration.ofHours(1), 0, 1000);
    graph = Graph.of(NoSqlStore.open(Tap.on(driver, counting), settings, StoreConfig.Mode.CREATE));
    graph.add(Quad.of(iri("first"), iri("p"), iri("q")));
  }

  @AfterEach
  void close() {
    graph.close();
  }

  @Test
  void aCommitOfHundredsOfQuadsMakesTheCallsOfOne() {
    List<String> one = callsOf(() -> graph.write(tx -> Stores.star("a", 1).forEach(tx::add)));
    assertThat(one)
        .containsExactly(
            "meta.head",
            "quads.find",
            "nodes.find",
            "nodes.reserve",
            "quads.reserve",
            "history.add",
            "log.put",
            "meta.swapHead",
            "quads.write",
            "nodes.write",
            "log.put",
            "meta.advance",
            "log.delete");
    assertThat(callsOf(() -> graph.write(tx -> Stores.star("b", 500).forEach(tx::add))))
        .isEqualTo(one);
  }

  @Test
  void loadsDumpsDeletesAndCompactionsMakeAFewCallsForEachBatch() {
    int batches = 4;
    List<Quad> quads = Stores.star("a", batches * RecordDriver.BATCH);
    // A batch of these quads brings a batch of nodes with it.
    assertThat(callsOf(() -> graph.load(QuadSource.of(quads))))
        .hasSizeBetween(batches, 15 * batches);
    assertThat(callsOf(() -> assertThat(graph.export().count()).isEqualTo(quads.size() + 1)))
        .hasSizeBetween(batches, 5 * batches);
    assertThat(callsOf(() -> graph.write(tx -> quads.forEach(tx::remove))))
        .hasSizeBetween(batches, 15 * batches);
    assertThat(callsOf(() -> graph.compact(Duration.ZERO))).hasSizeBetween(batches, 25 * batches);
  }

  @Test
  void aHopFromManyNodesIsOneScanOrAFew() {
    List<Quad> star = Stores.star("a", 1000);
    graph.write(
        tx ->
            star.forEach(
                edge ->
                    tx.add(edge)
                        .add(Quad.of(edge.object(), iri("q"), literal(edge.object().text())))));
    Traversal twoHops = graph.v(iri("a")).out(iri("p")).out(iri("q"));
    assertThat(callsOf(() -> assertThat(twoHops.toList()).hasSize(1000)))
        .hasSizeLessThanOrEqualTo(12)
        .filteredOn("quads.scan"::equals)
        .hasSizeBetween(2, 4);
  }

  private List<String> callsOf(Runnable work) {
    calls.clear();
    work.run();
    return List.copyOf(calls);
  }
}
