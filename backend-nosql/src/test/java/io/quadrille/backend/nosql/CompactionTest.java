package io.quadrille.backend.nosql;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.backend.nosql.Stores.add;
import static io.quadrille.backend.nosql.Stores.assertHolds;
import static io.quadrille.backend.nosql.Stores.quads;
import static io.quadrille.backend.nosql.Stores.remove;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.Term;
import io.quadrille.backend.nosql.internal.record.Log;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import io.quadrille.backend.nosql.internal.store.Settings;
import io.quadrille.conformance.internal.harness.Checks;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.Hash;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a compaction drops, and what it keeps for which snapshots. */
class CompactionTest {
  private static final List<Quad> OLD = quads("a p b, a p c g, d q a");

  @TempDir Path directory;
  private RecordDriver driver;
  private NoSqlStore store;
  private NoSqlStore other;

  @AfterEach
  void close() {
    Stream.of(store, other).filter(Objects::nonNull).forEach(QuadStore::close);
  }

  @ParameterizedTest
  @EnumSource
  void aSnapshotOfAnotherClientFailsRatherThanAnswerShort(Server server) {
    open(server);
    try (Snapshot old = other.snapshot();
        IdReader ids = old.ids(Budget.unlimited())) {
      long[] gone = ids.encode(List.of(iri("d")));
      IdRows undecoded = new IdRows();
      assertThat(
              ids.scan(Probes.of(gone[0], IdReader.ANY, IdReader.ANY, IdReader.ANY))
                  .next(undecoded))
          .isTrue();
      remove(store, OLD);
      store.compact(Duration.ZERO);
      List<Runnable> reads =
          List.of(
              () -> old.match(QuadPattern.ALL).toList(),
              () -> old.match(QuadPattern.exactly(OLD.get(0))).toList(),
              () -> ids.retainNodes(gone, 1),
              () -> ids.nodes().next(new long[8]),
              () -> ids.decode(undecoded.column(Position.OBJECT), 1));
      for (Runnable read : reads) {
        assertThatThrownBy(read::run)
            .isInstanceOf(StorageException.class)
            .hasMessageContaining("The snapshot of version 1 is too old");
      }
    }
    assertHolds(other, List.of());
  }

  @ParameterizedTest
  @EnumSource
  void theRetentionAndTheClientsOwnSnapshotsHoldTheFloor(Server server) {
    open(server);
    try (Snapshot foreign = other.snapshot()) {
      remove(store, OLD);
      add(store, quads("a p e"));
      store.compact(Duration.ofHours(1));
      Checks.assertState(OLD, foreign);
      other.compact(Duration.ZERO);
      Checks.assertState(OLD, foreign);
    }
    other.compact(Duration.ZERO);
    assertThat(Stores.records(driver).subList(0, 2)).containsExactly(1, 3);
  }

  @ParameterizedTest
  @EnumSource
  void aReceiptKeepsTheLatestOfItsTimes(Server server) {
    open(server);
    Log.Key key = new Log.Key(99, 0, 0);
    Stream.of(2, 200, 1).forEach(time -> driver.log().put(key, new byte[] {7, time.byteValue()}));
    assertThat(driver.log().get(key)).containsExactly(7, 200);
  }

  @Test
  void theFloorRisesToTheLastEntryThatIsOlderThanTheRetention() {
    open(Server.MONGODB);
    Stores.star("s", 6).forEach(quad -> add(store, List.of(quad)));
    for (long entry = 1; entry <= 4; entry++) {
      Log.Key key = new Log.Key(entry, 0, 0);
      ByteBuffer receipt = ByteBuffer.wrap(driver.log().get(key));
      receipt.putLong(Long.BYTES, receipt.getLong(Long.BYTES) - Duration.ofHours(2).toMillis());
      driver.log().delete(List.of(key));
      driver.log().put(key, receipt.array());
    }
    store.compact(Duration.ofHours(1));
    assertThat(driver.meta().horizon().floor()).isEqualTo(4);
    assertThat(driver.log().keys().toList())
        .map(Log.Key::entry)
        .containsExactlyInAnyOrder(5L, 6L, 7L, 8L);
  }

  @ParameterizedTest
  @EnumSource
  void replacingOneValueAgainAndAgainLeavesTheRecordsOfAFreshStore(Server server) {
    open(server);
    int times = Boolean.getBoolean("quadrille.soak") ? 10_000 : 50;
    Graph graph = Graph.of(store);
    remove(store, OLD);
    for (int i = 0; i < times; i++) {
      Term value = literal(i);
      graph.write(tx -> tx.set(iri("a"), iri("v"), value));
    }
    Map<Hash, Long> node = Map.of(Hash.of(iri("a")), (long) times);
    assertThat(driver.history().covering(times / 2, node)).isNotEmpty();
    assertThat(Stores.records(driver)).allMatch(count -> count > times);

    store.compact(Duration.ZERO);
    assertThat(Stores.records(driver).subList(0, 2)).containsExactly(1, 3);
    assertThat(Stores.records(driver).get(2)).isLessThan(3 + 2 * (1 + times / RecordDriver.BATCH));
    assertThat(driver.history().covering(times / 2, node)).isEmpty();
    assertHolds(store, List.of(Quad.of(iri("a"), iri("v"), literal(times - 1))));
  }

  private void open(Server server) {
    driver = server.driver(server.newPlace(directory));
    store =
        NoSqlStore.open(
            driver, new Settings(Duration.ofSeconds(5), 0, 64), StoreConfig.Mode.CREATE);
    other = Stores.open(driver);
    add(store, OLD);
  }
}
