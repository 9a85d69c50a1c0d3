package io.quadrille.kv;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.quadrille.ClosedException;
import io.quadrille.Cursor;
import io.quadrille.Digest;
import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.Stats;
import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompactionTest {
  private static final List<Quad> MANY = Quads.numbered(12_000, "s# p o# g");

  @TempDir Path directory;

  @Test
  void aValueReplacedTenThousandTimesTakesTheRoomOfOne() throws IOException {
    try (Graph graph = open("churned");
        Graph fresh = open("fresh")) {
      fresh.add(value(10_000));
      graph.add(value(0));
      // Under an open snapshot no page is reused, which is how a file comes to grow.
      try (GraphSnapshot old = graph.snapshot()) {
        replace(graph, 0, 500);
        // Small commits share their pages in the journal, so it takes large ones.
        for (int round = 0; round < 6; round++) {
          graph.load(QuadSource.of(Quads.numbered(30_000, "s# p o# g")));
          graph.write(tx -> tx.removeNode(Term.iri("g")));
        }
        assertThat(old.contains(value(0))).isTrue();
      }
      replace(graph, 500, 10_000);
      assertThat(size("churned")).isGreaterThan(100 * size("fresh"));

      graph.compact(Duration.ZERO);

      assertThat(size("churned")).isLessThanOrEqualTo(size("fresh"));
      assertThat(graph.stats()).isEqualTo(new Stats(1, 3, 10_013));
    }
  }

  @Test
  void aThinnedStoreShrinksToWhatALoadWouldMake() throws IOException {
    List<Quad> kept =
        new ArrayList<>(List.of(Quad.of(iri("a"), iri("p"), literal("x".repeat(9000)))));
    try (Graph graph = open("thinned");
        Graph fresh = open("fresh")) {
      graph.load(QuadSource.of(MANY));
      graph.add(kept.get(0));
      graph.write(
          tx -> {
            for (int i = 0; i < MANY.size(); i++) {
              if (i % 3 == 0) {
                kept.add(MANY.get(i));
              } else {
                tx.remove(MANY.get(i));
              }
            }
          });
      fresh.load(QuadSource.of(kept));
      assertThat(size("thinned")).isGreaterThan(3 * size("fresh"));

      graph.compact();

      assertThat(size("thinned")).isLessThan(size("fresh") * 5 / 4);
      assertThat(graph.digest()).isEqualTo(fresh.digest());
      assertThat(graph.verify().problems()).isEmpty();
    }
  }

  @Test
  void snapshotsAndCursorsReadOnAndLaterCommitsLast() {
    try (Graph graph = open("store");
        Graph otherHandle = open("store")) {
      graph.load(QuadSource.of(MANY));
      Digest loaded = graph.digest();
      try (GraphSnapshot snapshot = otherHandle.snapshot();
          Cursor<Quad> cursor = graph.export().cursor()) {
        cursor.next();
        graph.write(tx -> MANY.forEach(tx::remove));
        graph.compact();
        otherHandle.add(value(1));
        graph.compact();
        graph.add(value(2));

        assertThat(snapshot.digest()).isEqualTo(loaded);
        assertThat(cursor.toList()).hasSize(MANY.size() - 1);
      }
    }
    try (Graph graph = open("store")) {
      assertThat(graph.export().toList()).containsExactly(value(1), value(2));
    }
  }

  @Test
  void theOldFileIsLetGoWithItsLastSnapshot() throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/self/maps")), "Only Linux lists a process's mappings");
    try (Graph graph = open("store")) {
      graph.add(value(0));
      GraphSnapshot snapshot = graph.snapshot();
      graph.compact();
      assertThat(unlinkedDataFiles()).isEqualTo(1);
      snapshot.close();
      assertThat(unlinkedDataFiles()).isZero();
    }
  }

  @Test
  void theNewFileIsAsPrivateAsTheOld() throws IOException {
    assumeTrue(directory.getFileSystem().supportedFileAttributeViews().contains("posix"));
    try (Graph graph = open("store")) {
      Files.setPosixFilePermissions(data("store"), PosixFilePermissions.fromString("rw-------"));
      graph.compact();
    }
    assertThat(Files.getPosixFilePermissions(data("store")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void aCompactionThatFailsLeavesTheStoreAndNothingElse() throws IOException {
    Path store = Files.createDirectory(directory.resolve("store"));
    try (TestEngine engine = new TestEngine(store)) {
      Entry unsealed = new Entry().writeByte(0xff).endKey().write(new byte[9], 0, 9);
      engine.change(update -> update.put(Space.LPOS, unsealed));
    }
    try (Graph graph = open("store")) {
      graph.add(value(0));
      byte[] before = Files.readAllBytes(data("store"));

      assertThatThrownBy(graph::compact)
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("fails its checksum");

      assertThat(data("store")).hasBinaryContent(before);
      assertThat(store.resolve("quadrille.tmp")).doesNotExist();
      assertThat(graph.add(value(1)).added()).isEqualTo(1);
    }
  }

  /** A read of freed native memory would end the JVM, and with it the whole run. */
  @Test
  void closingAmidReadsWritesChecksAndCompactionsOnlyEndsThem() throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    AtomicInteger acknowledged = new AtomicInteger();
    try (Graph graph = open("store")) {
      graph.load(QuadSource.of(MANY.subList(0, 1500)));
      graph.add(value(0));
    }
    try {
      for (int round = 0; round < Integer.getInteger("quadrille.closings", 25); round++) {
        Graph graph = open("store");
        assertThat(graph.contains(value(acknowledged.get()))).isTrue();
        GraphSnapshot held = graph.snapshot();
        List<Runnable> jobs =
            List.of(
                () -> assertThat(graph.export().count()).isEqualTo(1501),
                () -> assertThat(held.v().out(iri("p")).toList()).hasSize(1500),
                () -> assertThat(graph.verify().problems()).isEmpty(),
                graph::compact,
                () -> {
                  replace(graph, acknowledged.get(), acknowledged.get() + 1);
                  acknowledged.incrementAndGet();
                });
        CountDownLatch progress = new CountDownLatch(1 + round % 25 * 2);
        List<Future<?>> running = new ArrayList<>();
        jobs.forEach(job -> running.add(threads.submit(() -> repeatUntilClosed(job, progress))));
        progress.await();
        graph.close();
        for (Future<?> job : running) {
          job.get();
        }
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private static void repeatUntilClosed(Runnable job, CountDownLatch progress) {
    try {
      while (true) {
        job.run();
        progress.countDown();
      }
    } catch (ClosedException expected) {
      // The one way for a job to end.
    } finally {
      while (progress.getCount() > 0) {
        progress.countDown();
      }
    }
  }

  private long unlinkedDataFiles() throws IOException {
    String name = directory.toRealPath() + "/store/data.mdb (deleted)";
    try (Stream<String> mappings = Files.lines(Path.of("/proc/self/maps"))) {
      return mappings.filter(line -> line.endsWith(name)).count();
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

  private Graph open(String name) {
    return Graph.open("lmdb:" + directory.resolve(name));
  }

  private Path data(String name) {
    return directory.resolve(name).resolve("data.mdb");
  }

  private long size(String name) throws IOException {
    return Files.size(data(name));
  }
}
