package io.quadrille.kv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Salvage;
import io.quadrille.StoreConfig;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.rocksdb.RocksDriver;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

class RocksDbOpeningTest {
  private static final Quad QUAD = Quads.quad("a p b");
  private static final Quad LATER = Quads.quad("c q d");

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"lmdb, LMDB, rocksdb", "rocksdb, RocksDB, lmdb"})
  void theOtherEnginesStoreIsRefusedNamingItsUrl(String right, String title, String wrong)
      throws IOException {
    String message = "is on " + title + "; open it as " + right + ":" + directory.toRealPath();
    try (Graph graph = Graph.open(right + ":" + directory)) {
      graph.add(QUAD);
      assertThatThrownBy(() -> Graph.open(wrong + ":" + directory)).hasMessageEndingWith(message);
    }
    assertRefused(wrong, message);
    assertThatThrownBy(() -> Salvage.of(wrong + ":" + directory)).hasMessageEndingWith(message);
  }

  @Test
  void aNewerFormatIsRefusedNamingBoth() {
    try (TestEngine engine = new TestEngine(directory, new RocksDriver(1 << 20, 1 << 20))) {
      Entry format = new Entry().writeByte('f').endKey().writeVarint(7).seal(Space.META);
      engine.change(update -> update.put(Space.META, format));
    }
    assertRefused("rocksdb", "has format 7, but this release of Quadrille reads format");
  }

  @Test
  void anotherProgramsRocksDbDatabaseIsRefused() throws RocksDBException {
    RocksDB.open(directory.toString()).close();
    assertRefused("rocksdb", "another program's RocksDB database");
  }

  @Test
  @EnabledIfSystemProperty(named = "sun.jnu.encoding", matches = "UTF-8")
  void aPathThatTheBindingWouldMisspellIsRefused() {
    Graph.open("rocksdb:" + directory.resolve("é")).close();
    assertThatThrownBy(() -> Graph.open("rocksdb:" + directory.resolve("😀")))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining("beyond U+FFFF");
  }

  @Test
  void readingVerifyingAndSalvagingChangeNoFile() {
    create();
    Map<String, ByteBuffer> before = StoreFiles.contents(directory);
    try (Graph graph = open(StoreConfig.Mode.READ_ONLY)) {
      assertThat(graph.contains(QUAD)).isTrue();
      assertThat(graph.verify().problems()).isEmpty();
    }
    Salvage.of("rocksdb:" + directory).close();
    assertThat(StoreFiles.contents(directory)).isEqualTo(before);
  }

  @Test
  void aWriterMayJoinAReaderWhoseSnapshotOutlastsItsFiles() {
    create();
    try (QuadStore reader = new RocksDbBackend().open(config(StoreConfig.Mode.READ_ONLY));
        Snapshot before = reader.snapshot();
        Graph writer = open(StoreConfig.Mode.READ_WRITE)) {
      writer.add(LATER);
      writer.compact();

      assertThat(generations()).containsExactly("2");
      assertThat(before.match(QuadPattern.ALL).toList()).containsExactly(QUAD);
      assertThat(Quads.all(reader)).containsExactlyInAnyOrder(QUAD, LATER);
    }
  }

  @Test
  void aCompactionGivesSpaceBackWithTheLastSnapshotOfTheOldFiles() {
    List<Quad> many = Quads.numbered(20_000, "s# p o#");
    try (QuadStore store = new RocksDbBackend().open(config(StoreConfig.Mode.CREATE))) {
      Quads.load(store, many);
      try (Snapshot before = store.snapshot()) {
        store.writer().apply(ChangeSet.of(List.of(QUAD), many));
        store.compact(Duration.ZERO);

        assertThat(generations()).containsExactlyInAnyOrder("1", "2");
        assertThat(before.match(QuadPattern.ALL).toList()).hasSameSizeAs(many);
      }
      assertThat(generations()).containsExactly("2");
      assertThat(Quads.all(store)).containsExactly(QUAD);
    }
    Map<String, ByteBuffer> files = StoreFiles.contents(directory);
    files.keySet().removeIf(name -> !name.endsWith(".sst") && !name.endsWith(".log"));
    assertThat(files.values().stream().mapToInt(ByteBuffer::capacity).sum()).isBetween(1, 4096);
  }

  @Test
  void aGenerationThatACrashLeftBehindIsIgnoredAndThenRemoved(@TempDir Path saved)
      throws IOException {
    create();
    StoreFiles.copyData(directory, saved);
    try (Graph graph = open(StoreConfig.Mode.READ_WRITE)) {
      graph.compact();
      graph.add(LATER);
    }
    StoreFiles.copyData(saved, directory);

    try (Graph graph = open(StoreConfig.Mode.READ_ONLY)) {
      assertThat(graph.contains(LATER)).isTrue();
      assertThat(generations()).hasSize(2);
    }
    open(StoreConfig.Mode.READ_WRITE).close();
    assertThat(generations()).containsExactly("2");
  }

  private void create() {
    try (Graph graph = open(StoreConfig.Mode.CREATE)) {
      graph.add(QUAD);
    }
  }

  private String[] generations() {
    return directory.resolve("data.rocksdb").toFile().list();
  }

  private void assertRefused(String scheme, String message) {
    Map<String, ByteBuffer> before = StoreFiles.contents(directory);
    assertThatThrownBy(() -> Graph.open(scheme + ":" + directory))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining(message);
    assertThat(StoreFiles.contents(directory)).isEqualTo(before);
  }

  private Graph open(StoreConfig.Mode mode) {
    return Graph.open(config(mode));
  }

  private StoreConfig config(StoreConfig.Mode mode) {
    return StoreConfig.of("rocksdb", directory.toString()).withMode(mode);
  }
}
