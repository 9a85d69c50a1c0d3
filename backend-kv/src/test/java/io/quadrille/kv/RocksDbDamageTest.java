package io.quadrille.kv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Salvage;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RocksDbDamageTest {
  private static final List<Quad> QUADS = Quads.numbered(10_000, "s# p o#");

  @TempDir Path directory;

  @Test
  void aChangedByteIsNeverAWrongAnswerAndCostsLittle() throws IOException {
    load();
    Path table = largest(".sst");
    byte[] sound = Files.readAllBytes(table);
    Set<Quad> all = Set.copyOf(QUADS);
    int failedReads = 0;
    int wholeSalvages = 0;
    // The last tenth of the file is left out, since its index and footer are there.
    for (int tenth = 1; tenth < 10; tenth++) {
      flip(table, sound, sound.length * tenth / 10);
      try (Graph graph = openReadOnly()) {
        assertThat(graph.verify().problems().get(0))
            .contains("it is damaged", table.getFileName().toString());
        try {
          assertThat(Set.copyOf(graph.export().toList()).equals(all)).isTrue();
        } catch (StorageException e) {
          assertThat(e).hasMessageContaining("it is damaged");
          failedReads++;
        }
      }
      try (Salvage salvage = Salvage.of(url())) {
        List<Quad> found = salvage.quads().toList();
        assertThat(all.containsAll(found)).isTrue();
        assertThat(found.size()).isGreaterThan(QUADS.size() * 9 / 10);
        assertThat(salvage.lost()).hasValue(QUADS.size() - found.size());
        assertThat(salvage.problems()).isNotEmpty();
        wholeSalvages += found.size() == QUADS.size() ? 1 : 0;
      }
    }
    assertThat(failedReads).isPositive();
    assertThat(wholeSalvages).isPositive();
  }

  @Test
  void aTruncatedOrMissingTableIsRefusedUntouched() throws IOException {
    load();
    Path table = largest(".sst");
    Files.write(table, Arrays.copyOf(Files.readAllBytes(table), 5_000));
    assertRefused(table.getFileName().toString());
    Files.delete(table);
    assertRefused(table.getFileName().toString());
  }

  @Test
  void withoutItsManifestAStoreIsSalvagedFromItsTables() throws IOException {
    load();
    Files.delete(largest("MANIFEST"));
    assertRefused("MANIFEST");
    try (Salvage salvage = Salvage.of(url())) {
      assertThat(Set.copyOf(salvage.quads().toList())).isEqualTo(Set.copyOf(QUADS));
      assertThat(salvage.lost()).isEmpty();
      assertThat(salvage.problems()).anyMatch(problem -> problem.contains("that were removed"));
    }
  }

  @Test
  void aDamagedLogIsRefusedAndOneThatEndsInMidCommitIsNot(@TempDir Path live) throws IOException {
    List<Quad> quads = QUADS.subList(0, 20);
    try (Graph graph = Graph.open("rocksdb:" + live)) {
      quads.forEach(graph::add);
      StoreFiles.copyData(live, directory);
    }
    Path log = largest(".log");
    byte[] sound = Files.readAllBytes(log);

    flip(log, sound, sound.length / 2);
    assertRefused("it is damaged");
    try (Salvage salvage = Salvage.of(url())) {
      assertThat(salvage.quads().toList()).containsAll(quads.subList(0, 8)).isSubsetOf(quads);
      assertThat(salvage.lost()).isEmpty();
    }

    Files.write(log, Arrays.copyOf(sound, sound.length - 10));
    try (Graph graph = Graph.open(url())) {
      assertThat(graph.export().toList()).hasSameElementsAs(quads.subList(0, 19));
      assertThat(graph.verify().problems()).isEmpty();
    }
  }

  private void load() {
    try (Graph graph = Graph.open(url())) {
      graph.load(QuadSource.of(QUADS));
      graph.compact();
    }
  }

  private void assertRefused(String message) {
    Map<String, ByteBuffer> before = StoreFiles.contents(directory);
    assertThatThrownBy(() -> Graph.open(url()))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining(message);
    assertThat(StoreFiles.contents(directory)).isEqualTo(before);
  }

  private Path largest(String partOfName) {
    return StoreFiles.contents(directory).entrySet().stream()
        .filter(file -> file.getKey().contains(partOfName))
        .max(Comparator.comparingInt(file -> file.getValue().capacity()))
        .map(file -> directory.resolve(file.getKey()))
        .orElseThrow();
  }

  private static void flip(Path file, byte[] sound, int offset) throws IOException {
    byte[] damaged = sound.clone();
    damaged[offset] ^= 0x10;
    Files.write(file, damaged);
  }

  private Graph openReadOnly() {
    return Graph.open(StoreConfig.parse(url()).withMode(StoreConfig.Mode.READ_ONLY));
  }

  private String url() {
    return "rocksdb:" + directory;
  }
}
