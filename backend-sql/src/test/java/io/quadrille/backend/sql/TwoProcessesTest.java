package io.quadrille.backend.sql;

import static io.quadrille.Term.iri;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.Term;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Two processes write the same few quads at once. The model replays their commits by version. */
@Timeout(300)
class TwoProcessesTest {
  private static final int COMMITS = 150;

  @TempDir Path directory;

  private record Step(Set<Quad> additions, Set<Quad> removals) {}

  private record Done(Commit commit, Step step) {}

  @ParameterizedTest
  @EnumSource
  void overlappingWritesEndAsTheModelDoes(Database database) throws Exception {
    StoreConfig store = database.newStore(directory);
    List<Process> writers = List.of(start(store, 0), start(store, 1));
    List<Done> history = new ArrayList<>();
    try {
      List<BufferedReader> reports = writers.stream().map(Process::inputReader).toList();
      for (int step = 0; step < COMMITS; step++) {
        // Both are released together for each commit, so neither can finish before the other
        // starts.
        for (Process writer : writers) {
          writer.getOutputStream().write('\n');
          writer.getOutputStream().flush();
        }
        for (int seed = 0; seed < writers.size(); seed++) {
          long[] n =
              Stream.of(reports.get(seed).readLine().split(" ", -1))
                  .mapToLong(Long::parseLong)
                  .toArray();
          history.add(new Done(new Commit(n[0], n[1], n[2]), step(seed, step)));
        }
      }
    } finally {
      writers.forEach(Process::destroy);
    }

    // A commit that changed nothing comes after the one that made its version.
    history.sort(
        Comparator.comparingLong((Done done) -> done.commit().version())
            .thenComparing(done -> !done.commit().changed()));
    Set<Quad> model = new HashSet<>();
    long version = 0;
    for (Done done : history) {
      long added = done.step().additions().stream().filter(model::add).count();
      long removed = done.step().removals().stream().filter(model::remove).count();
      version += added + removed > 0 ? 1 : 0;
      assertThat(done.commit()).isEqualTo(new Commit(version, added, removed));
    }
    assertThat(model).isNotEmpty();
    Samples.assertTablesHold(store, model);
  }

  /** A writer. It takes its seed and then the store's scheme, location and options. */
  public static void main(String[] arguments) throws IOException {
    StoreConfig store = StoreConfig.of(arguments[1], arguments[2]);
    for (int i = 3; i < arguments.length; i += 2) {
      store = store.withOption(arguments[i], arguments[i + 1]);
    }
    try (Graph graph = Graph.open(store)) {
      for (int i = 0; System.in.read() >= 0; i++) {
        Step step = step(Integer.parseInt(arguments[0]), i);
        Commit commit =
            graph.write(
                transaction -> {
                  step.additions().forEach(transaction::add);
                  step.removals().forEach(transaction::remove);
                });
        System.out.println(commit.version() + " " + commit.added() + " " + commit.removed());
      }
    }
  }

  private static Step step(int seed, int number) {
    Random random = new Random(31L * (2L * number + seed) * 1_000_003);
    Supplier<Term> terms = () -> iri("n" + random.nextInt(5));
    Supplier<Quad> quads =
        () ->
            new Quad(
                terms.get(), Samples.P, terms.get(), random.nextInt(4) > 0 ? null : terms.get());
    Set<Quad> additions = Stream.generate(quads).limit(3).collect(Collectors.toSet());
    Set<Quad> removals =
        Stream.generate(quads).limit(40).collect(Collectors.toCollection(HashSet::new));
    removals.removeAll(additions);
    return new Step(additions, removals);
  }

  private static Process start(StoreConfig store, int seed) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                TwoProcessesTest.class.getName(),
                Integer.toString(seed),
                store.scheme(),
                store.location()));
    store.options().forEach((name, value) -> Collections.addAll(command, name, value));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }
}
