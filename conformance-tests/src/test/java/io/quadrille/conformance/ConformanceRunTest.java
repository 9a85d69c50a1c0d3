package io.quadrille.conformance;

import static io.quadrille.conformance.internal.data.Notation.quad;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException;
import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.conformance.Report.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From one URL to the stores of many tests, without harming data or claiming what was not run. */
class ConformanceRunTest {
  @TempDir Path directory;

  @Test
  void aStoreInTheHeapIsNewForEachTestAndClaimsLess() {
    Report report =
        run(StoreConfig.parse("model:"), Clause.NEW_STORES, Clause.REOPENING, Clause.PUSHED_JOINS);

    assertThat(report.passed()).isTrue();
    assertThat(report.clauses(Verdict.KEPT))
        .containsExactly(Clause.PUSHED_JOINS, Clause.NEW_STORES);
    assertThat(report.clauses(Verdict.NOT_CLAIMED)).containsExactly(Clause.REOPENING);
    assertThat(report.verdict(Clause.CRASHES)).isEqualTo(Verdict.NOT_TESTED);
    assertThat(report.toString())
        .contains(
            "Claims: not durable, one process, terms of 1 MiB",
            "skipped: the store is not durable",
            "Joins: none taken",
            "Clauses: 2 kept, 0 broken, 1 not claimed, 0 not tested");
  }

  @Test
  void aFileGetsScratchStoresBesideItWhichAreGoneAfterwards() throws IOException {
    Path neighbour = Files.writeString(directory.resolve("neighbour"), "mine");
    Path file = directory.resolve("journal");

    Report report =
        run(StoreConfig.of("faulty", file.toString()), Clause.NEW_STORES, Clause.REOPENING);

    assertThat(report.clauses(Verdict.KEPT)).containsExactly(Clause.NEW_STORES, Clause.REOPENING);
    assertThat(directory.toFile().list()).containsExactlyInAnyOrder("journal", "neighbour");
    assertThat(file).isEmptyFile();
    assertThat(neighbour).hasContent("mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a p b", "a kind 'schema' SYSTEM"})
  void aStoreThatHoldsDataIsRefusedAndLeftAsItIs(String held) throws IOException {
    add(server("db"), quad(held));
    byte[] before = Files.readAllBytes(directory.resolve("db"));

    assertThatThrownBy(() -> run(server("db"), Clause.NODES))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining("holds data");
    assertThat(directory.resolve("db")).hasBinaryContent(before);
  }

  @Test
  void aServersStoreThatExistsIsRefusedThoughItLooksEmpty() {
    Graph.open(server("db")).close();

    assertThatThrownBy(() -> run(server("db"), Clause.NODES))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContainingAll("exists", "{store}");
  }

  @Test
  void aServersStoreIsEmptiedBetweenTestsAndWhatNeedsANewOneIsNotTested() {
    Report report = run(server("db"), Clause.CONDITIONS, Clause.REAL_CHANGES, Clause.NEW_STORES);

    assertThat(report.clauses(Verdict.KEPT))
        .containsExactly(Clause.REAL_CHANGES, Clause.CONDITIONS);
    assertThat(report.clauses(Verdict.NOT_TESTED)).containsExactly(Clause.NEW_STORES);
    assertThat(report.passed()).isFalse();
    assertThat(report.toString()).contains("write {store} in the URL");
    assertThat(contents(server("db"))).isEmpty();
    assertThat(directory.toFile().list()).containsExactly("db");
  }

  @Test
  void aPlaceholderGivesAServerTheFewNewStoresThatAreNeededAndNamesThem() {
    Report report = run(server("{store}"), Clause.CONDITIONS, Clause.NEW_STORES);

    assertThat(report.passed()).as(report.toString()).isTrue();
    assertThat(report.toString())
        .containsPattern("Left for you to drop: (?<stem>kit[0-9a-f]{8}n)1 to \\k<stem>5");
    assertThat(directory.toFile().list()).hasSize(5);
  }

  @Test
  void aStoreThatSomethingElseWritesToIsLeftAlone() {
    AtomicBoolean written = new AtomicBoolean();
    Report report =
        ConformanceRun.on(server("db"))
            .only(List.of(Clause.CONDITIONS))
            .onProgress(
                line -> {
                  if (!written.getAndSet(true)) {
                    add(server("db"), quad("not the kits"));
                  }
                })
            .run();

    assertThat(report.verdict(Clause.CONDITIONS)).isEqualTo(Verdict.NOT_TESTED);
    assertThat(report.toString()).contains("something else has written", "1 passed, 0 failed");
    assertThat(contents(server("db"))).isEqualTo(quads("not the kits"));
  }

  @Test
  void aStoreThatATestLeftUnsoundFailsNoOtherClause() {
    Report report =
        run(server("db").withOption("fault", "READS_FROM_A_REPLICA"), Clause.SYSTEM_LABEL);

    assertThat(report.toString()).contains("cannot be emptied").containsPattern("[01] failed");
    assertThat(report.passed()).isFalse();
  }

  @Test
  void aBrokenClauseIsReportedWithItsFailure() {
    Report report =
        run(StoreConfig.parse("faulty:?fault=COUNTS_THE_REQUEST"), Clause.REAL_CHANGES, Clause.IDS);

    assertThat(report.passed()).isFalse();
    assertThat(report.clauses(Verdict.BROKEN)).containsExactly(Clause.REAL_CHANGES);
    assertThat(report.toString())
        .containsPattern("3\\.3 +BROKEN")
        .contains("Writers.aCommitCountsOnlyWhatReallyChanged\n  Clause 3.3 is broken");
  }

  @Test
  void anInterruptEndsTheRun() {
    Thread caller = Thread.currentThread();
    AtomicBoolean sent = new AtomicBoolean();
    ConformanceRun run =
        ConformanceRun.on(StoreConfig.parse("model:"))
            .onProgress(
                line -> {
                  if (!sent.getAndSet(true)) {
                    caller.interrupt();
                  }
                });

    assertThatThrownBy(run::run).isInstanceOf(AbortedException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  private static Report run(StoreConfig config, Clause... clauses) {
    return ConformanceRun.on(config).only(List.of(clauses)).run();
  }

  /** A journal whose location starts with two slashes, and so passes for a store on a server. */
  private StoreConfig server(String name) {
    return StoreConfig.of("faulty", "/" + directory.toUri().getPath() + name);
  }

  private static void add(StoreConfig store, Quad quad) {
    try (Graph graph = Graph.open(store)) {
      graph.add(quad);
    }
  }

  private static List<Quad> contents(StoreConfig store) {
    try (Graph graph = Graph.open(store)) {
      return graph.export().toList();
    }
  }
}
