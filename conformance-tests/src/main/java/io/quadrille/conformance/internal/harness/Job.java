package io.quadrille.conformance.internal.harness;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Commit;
import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.spi.QuadSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What a {@link Child} does to a store. */
public enum Job {
  /** Adds one {@linkplain Graphs#numbered(int) numbered quad}, and reports whether it could. */
  VISIT,
  /** Commits one {@link #state} after another for ever, and reports the version of each. */
  COMMIT,
  /** As {@link #COMMIT}, and compacts after each commit and reports how long that took. */
  COMMIT_AND_COMPACT,
  /** Loads one {@link #source} after another for ever, and reports when each is read and stored. */
  LOAD,
  /**
   * Loads twice as many bytes as the heap holds, made of so many distinct quads, and reports how
   * many were added.
   */
  LOAD_PAST_THE_HEAP;

  public static final int HEAP_MEGABYTES = 96;

  private static final int LARGE_LOAD_BYTES = (2 * HEAP_MEGABYTES) << 20;

  /** The quads of {@link #LOAD_PAST_THE_HEAP}, with their repeats. */
  public static final int LARGE_LOAD_QUADS = Effort.share(LARGE_LOAD_BYTES / 4_096, 8_000);

  public static final String ADMITTED = "admitted";
  public static final String REFUSED = "refused: ";
  public static final String COMMITTED = "committed ";
  public static final String COMPACTED = "compacted ";
  public static final String READ = "read";
  public static final String STORED = "stored";

  private static final int SOURCE_QUADS = Effort.share(12_000, Effort.PAST_A_BATCH);

  /**
   * What the store holds after so many commits: a counter, and quads that come and go in bulk. A
   * job that compacts replaces more than a batch each time, so that there is work to interrupt.
   */
  public List<Quad> state(int commits) {
    int many = Effort.share(1_500, Effort.PAST_A_BATCH);
    boolean compacts = this == COMMIT_AND_COMPACT;
    int from = commits * (compacts ? many : 40);
    List<Quad> quads =
        new ArrayList<>(Graphs.numbered(from, from + (compacts || commits % 4 == 0 ? many : 60)));
    quads.add(Quad.of(iri("commits"), iri("count"), literal(commits)));
    return quads;
  }

  public static List<Quad> source(int number) {
    return Graphs.numbered(number * SOURCE_QUADS, (number + 1) * SOURCE_QUADS);
  }

  /** The time in a report of {@link #COMMIT_AND_COMPACT}. */
  public static Duration compactionTime(String report) {
    assertTrue(report.startsWith(COMPACTED), report);
    return Duration.ofNanos(Long.parseLong(report.substring(COMPACTED.length())));
  }

  void run(StoreConfig config, int number, Consumer<String> report) {
    try (Graph graph = Graph.open(config)) {
      switch (this) {
        case VISIT -> graph.add(Graphs.numbered(number));
        case COMMIT, COMMIT_AND_COMPACT -> commit(graph, number, report);
        case LOAD -> load(graph, number, report);
        case LOAD_PAST_THE_HEAP -> report.accept(Long.toString(graph.load(large(number)).added()));
      }
    } catch (ConfigurationException | StorageException refused) {
      report.accept(REFUSED + refused);
      return;
    }
    report.accept(ADMITTED);
  }

  private void commit(Graph graph, int done, Consumer<String> report) {
    IntStream.iterate(done + 1, next -> next + 1)
        .forEach(
            next -> {
              Commit commit =
                  graph.write(
                      tx -> {
                        state(next - 1).forEach(tx::remove);
                        state(next).forEach(tx::add);
                      });
              report.accept(COMMITTED + commit.version());
              if (this == COMMIT_AND_COMPACT) {
                long start = System.nanoTime();
                graph.compact(Duration.ZERO);
                report.accept(COMPACTED + (System.nanoTime() - start));
              }
            });
  }

  private static void load(Graph graph, int first, Consumer<String> report) {
    IntStream.iterate(first, next -> next + 1)
        .forEach(
            next -> {
              List<Quad> quads = source(next);
              Quad last = quads.get(quads.size() - 1);
              graph.load(
                  QuadSource.of(
                      () ->
                          quads.stream()
                              .peek(
                                  quad -> {
                                    if (quad.equals(last)) {
                                      report.accept(READ);
                                    }
                                  })
                              .iterator()));
              report.accept(STORED);
            });
  }

  private static QuadSource large(int distinct) {
    String padding = "x".repeat(LARGE_LOAD_BYTES / LARGE_LOAD_QUADS);
    return QuadSource.of(
        () ->
            IntStream.range(0, LARGE_LOAD_QUADS)
                .mapToObj(
                    i ->
                        Quad.of(
                            iri("s" + i % distinct), iri("text"), literal(i % distinct + padding)))
                .iterator());
  }
}
