package io.quadrille.kv.internal.journal;

import static io.quadrille.Term.iri;
import static io.quadrille.kv.internal.journal.JournalRecord.BLOCK_BYTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.Salvage;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.kv.Quads;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A crash is a copy of the files of an open store, which is all that a crash leaves. */
class JournalTest {
  private static final int DIRECT = JournaledEngine.COMMITS_WITHOUT_JOURNAL;
  private static final String DATA = "data.mdb";
  private static final String JOURNAL = "quadrille.journal";

  @TempDir Path folder;
  private Path store;
  private Graph graph;

  @BeforeEach
  void open() {
    store = folder.resolve("store");
    graph = Graph.open("lmdb:" + store);
  }

  @AfterEach
  void close() {
    graph.close();
  }

  @Test
  void aFewCommitsMakeNoJournalAndMoreLeaveTheDataFileAlone() throws IOException {
    commit(0, DIRECT);
    assertThat(store.resolve(JOURNAL)).doesNotExist();
    byte[] data = Files.readAllBytes(store.resolve(DATA));
    commit(DIRECT, 50);
    assertThat(store.resolve(DATA)).hasBinaryContent(data);
    assertThat(graph.export().toList()).containsExactlyInAnyOrderElementsOf(quads(0, 50));
  }

  @Test
  void closingLeavesTheWholeStoreInTheDataFile() {
    commit(0, 50);
    graph.close();
    assertThat(store.resolve(JOURNAL)).doesNotExist();
    assertHolds(store, quads(0, 50));
  }

  @Test
  void readingAfterACrashShowsEveryCommitAndChangesNoFile() throws IOException {
    commit(0, 50);
    Path crashed = crash();
    assertHolds(crashed, quads(0, 50));
    assertThat(crashed.resolve(DATA)).hasSameBinaryContentAs(store.resolve(DATA));
    assertThat(crashed.resolve(JOURNAL)).hasSameBinaryContentAs(store.resolve(JOURNAL));
  }

  @Test
  void writingAfterACrashTakesTheJournalIn() throws IOException {
    commit(0, 50);
    Path crashed = crash();
    try (Graph again = Graph.open("lmdb:" + crashed)) {
      assertThat(again.add(quads(50, 51).get(0)).version()).isEqualTo(51);
      assertThat(crashed.resolve(JOURNAL)).doesNotExist();
    }
    assertHolds(crashed, quads(0, 51));
  }

  @Test
  void aTornLastRecordIsACommitThatNeverWas() throws IOException {
    commit(0, 49);
    byte[] before = Files.readAllBytes(store.resolve(JOURNAL));
    commit(49, 50);
    Path crashed = crash();
    flip(
        crashed.resolve(JOURNAL),
        Arrays.mismatch(before, Files.readAllBytes(store.resolve(JOURNAL))) + 100);
    assertHolds(crashed, quads(0, 49));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 9, 17, 100, 3 * BLOCK_BYTES + 30})
  void aDamagedRecordBeforeAWholeOneIsRefused(int offset) throws IOException {
    commit(0, 50);
    Path crashed = crash();
    flip(crashed.resolve(JOURNAL), offset);
    assertThatThrownBy(() -> Graph.open("lmdb:" + crashed))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining(JOURNAL + " has lost a commit");
    List<Quad> salvaged =
        salvage(
            crashed,
            problems -> assertThat(problems).anyMatch(line -> line.contains("lost a commit")));
    assertThat(salvaged).containsAll(quads(0, DIRECT)).isSubsetOf(quads(0, 50));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100, 4 * BLOCK_BYTES})
  void aTruncatedJournalIsRefused(int length) throws IOException {
    commit(0, 50);
    Path crashed = crash();
    try (RandomAccessFile journal = new RandomAccessFile(crashed.resolve(JOURNAL).toFile(), "rw")) {
      journal.setLength(length);
    }
    assertThatThrownBy(() -> Graph.open("lmdb:" + crashed)).hasMessageContaining("is truncated");
  }

  @Test
  void aSalvageSeesTheJournalsAddsAndRemovals() throws IOException {
    commit(0, 50);
    graph.write(tx -> quads(0, 10).forEach(tx::remove));
    assertThat(salvage(crash(), problems -> assertThat(problems).isEmpty()))
        .containsExactlyInAnyOrderElementsOf(quads(10, 50));
  }

  @Test
  void aSalvageThatCannotTellWhetherTheJournalIsVoidLosesNothingToIt() throws IOException {
    commit(0, 50);
    graph.load(QuadSource.of(quads(50, 30_000)));
    Path crashed = crash();
    flip(crashed.resolve(DATA), 16);
    assertThat(Set.copyOf(salvage(crashed, problems -> assertThat(problems).isNotEmpty())))
        .isEqualTo(Set.copyOf(quads(0, 30_000)));
  }

  @Test
  void aSalvageGoesOnWithoutAJournalThatCannotBeRead() throws IOException {
    commit(0, 50);
    graph.close();
    Files.createDirectory(store.resolve(JOURNAL));
    assertThat(
            salvage(
                store,
                problems -> assertThat(problems).anyMatch(line -> line.contains("Cannot read"))))
        .hasSize(50);
  }

  @Test
  void aWriteThatChangesNothingAfterACrashStillMakesTheJournalsCommitsSafe() throws IOException {
    commit(0, 50);
    Path crashed = crash();
    try (Graph again = Graph.open("lmdb:" + crashed)) {
      assertThat(again.add(quads(49, 50).get(0)).added()).isZero();
      assertThat(crashed.resolve(JOURNAL)).doesNotExist();
    }
  }

  @Test
  void aStoreNearItsMaxSizeAcknowledgesOnlyWhatItsFileHolds() {
    graph.close();
    graph = Graph.open("lmdb:" + store + "?maxSize=10m");
    commit(0, 50);
    assertThat(store.resolve(JOURNAL)).doesNotExist();
  }

  @Test
  void anInterruptedThreadClosesAsWellAsAnother() {
    commit(0, 50);
    Thread.currentThread().interrupt();
    graph.close();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(store.resolve(JOURNAL)).doesNotExist();
  }

  @Test
  void aJournalIsVoidOnceTheDataFileHasMovedOn() throws IOException {
    commit(0, 50);
    Path crashed = crash();
    graph.write(tx -> quads(20, 50).forEach(tx::remove));
    graph.compact();
    Files.copy(store.resolve(DATA), crashed.resolve(DATA), StandardCopyOption.REPLACE_EXISTING);
    assertHolds(crashed, quads(0, 20));
  }

  @Test
  void commitsGoOnWhereNoJournalCanBeMade() throws IOException {
    Files.createDirectories(store.resolve(JOURNAL).resolve("in the way"));
    commit(0, 50);
    Path copy = Files.createDirectory(folder.resolve("copy"));
    Files.copy(store.resolve(DATA), copy.resolve(DATA));
    assertHolds(copy, quads(0, 50));
  }

  /** Runs through several full journals, with loads and compactions between, and old snapshots. */
  @Test
  void everyCrashAndEverySnapshotHasTheQuadsOfItsMoment() throws IOException {
    Random random = new Random(1);
    Set<Quad> model = new HashSet<>();
    Map<GraphSnapshot, Set<Quad>> snapshots = new HashMap<>();
    for (int step = 1; step <= 1500; step++) {
      int first = random.nextInt(400);
      List<Quad> some = quads(first, first + 1 + random.nextInt(6));
      if (step == 700) {
        some = quads(1000, 31_000);
        graph.load(QuadSource.of(some));
        model.addAll(some);
      } else if (step == 800) {
        List<Quad> loaded = quads(1000, 31_000);
        graph.write(tx -> loaded.forEach(tx::remove));
        loaded.forEach(model::remove);
        graph.compact();
      } else {
        change(some, random.nextBoolean(), model);
      }
      if (step % 110 == 0) {
        snapshots.put(graph.snapshot(), Set.copyOf(model));
        assertHolds(crash(), model);
      }
    }
    snapshots.forEach(
        (old, quads) -> assertThat(Set.copyOf(old.export().toList())).isEqualTo(quads));
  }

  @Test
  void readersSeeWholeCommitsWhileCheckpointsGoBy() {
    int commits = 2 * Journal.BYTES / BLOCK_BYTES;
    CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> commit(0, commits));
    for (long seen = 0; !writer.isDone(); ) {
      try (GraphSnapshot snapshot = graph.snapshot()) {
        assertThat(snapshot.version()).isGreaterThanOrEqualTo(seen);
        seen = snapshot.version();
        assertThat(snapshot.v().out(iri("p")).count()).isEqualTo(seen);
      }
    }
    writer.join();
  }

  private void change(List<Quad> quads, boolean adding, Set<Quad> model) {
    graph.write(tx -> quads.forEach(adding ? tx::add : tx::remove));
    quads.forEach(adding ? model::add : model::remove);
  }

  private void commit(int from, int to) {
    quads(from, to).forEach(graph::add);
  }

  private Path crash() throws IOException {
    Path copy = Files.createTempDirectory(folder, "crashed");
    for (String name : List.of(DATA, JOURNAL)) {
      if (Files.exists(store.resolve(name))) {
        Files.copy(store.resolve(name), copy.resolve(name));
      }
    }
    return copy;
  }

  private static void assertHolds(Path directory, Collection<Quad> quads) {
    try (Graph opened =
        Graph.open(StoreConfig.parse("lmdb:" + directory).withMode(StoreConfig.Mode.READ_ONLY))) {
      assertThat(Set.copyOf(opened.export().toList())).isEqualTo(Set.copyOf(quads));
      assertThat(opened.verify().problems()).isEmpty();
    }
  }

  private static List<Quad> salvage(Path directory, Consumer<List<String>> checkProblems) {
    try (Salvage salvage = Salvage.of(StoreConfig.parse("lmdb:" + directory))) {
      List<Quad> quads = salvage.quads().toList();
      checkProblems.accept(salvage.problems());
      return quads;
    }
  }

  private static void flip(Path file, int offset) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[offset] ^= 1;
    Files.write(file, bytes);
  }

  private static List<Quad> quads(int from, int to) {
    return IntStream.range(from, to).mapToObj(i -> Quads.quad("s" + i + " p o" + i)).toList();
  }
}
