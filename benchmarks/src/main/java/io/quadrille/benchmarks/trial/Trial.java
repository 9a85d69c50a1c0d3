package io.quadrille.benchmarks.trial;

import io.quadrille.benchmarks.store.Contender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One suite on one contender, in a JVM of its own. */
public record Trial(Suite suite, Contender contender) {
  /** Runs in the trial's JVM, with the arguments that {@link #fork} gives it. */
  public static void main(String[] args) {
    int status = 1;
    try {
      run(args);
      status = 0;
    } catch (IOException | RuntimeException | Error failure) {
      System.getLogger(Trial.class.getName())
          .log(System.Logger.Level.ERROR, "The trial failed", failure);
    } finally {
      // A peer may leave threads behind.
      System.exit(status);
    }
  }

  private static void run(String[] args) throws IOException {
    Iterator<String> next = List.of(args).iterator();
    Trial trial = new Trial(Suite.valueOf(next.next()), Contender.valueOf(next.next()));
    Inputs inputs =
        new Inputs(
            Path.of(next.next()),
            Path.of(next.next()),
            Path.of(next.next()),
            Integer.parseInt(next.next()),
            Integer.parseInt(next.next()),
            Long.parseLong(next.next()));
    Stopwatch stopwatch = new Stopwatch(Duration.parse(next.next()));
    Bench bench = new Bench(trial.contender, Path.of(next.next()), stopwatch);
    trial.suite.run(bench, inputs);
    bench.figures().write(Path.of(next.next()));
  }

  /**
   * Runs this trial on a new store, which is then removed, and has it write its figures to a file.
   *
   * @param jvmOptions come last, so they override the usual ones
   */
  public void fork(Inputs inputs, Duration iteration, List<String> jvmOptions, Path figures)
      throws IOException, InterruptedException {
    Path store = Files.createTempDirectory(inputs.work(), "store");
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    // A heap that is all there from the start spares the peers growing theirs.
    String heap = suite.heap(contender);
    Collections.addAll(command, "-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch");
    command.add("-XX:+ExitOnOutOfMemoryError");
    command.addAll(jvmOptions);
    Collections.addAll(command, "-cp", System.getProperty("java.class.path"), getClass().getName());
    Collections.addAll(command, suite, contender, inputs.data(), inputs.file(), inputs.work());
    Collections.addAll(command, inputs.copies(), inputs.streamedCopies(), inputs.socialQuads());
    Collections.addAll(command, iteration, store, figures);
    Process jvm =
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .redirectErrorStream(true)
            .start();
    try {
      jvm.getInputStream().transferTo(System.err);
      if (jvm.waitFor() != 0) {
        throw new IOException("The trial " + this + " failed, with exit status " + jvm.exitValue());
      }
    } finally {
      jvm.destroyForcibly().waitFor();
      remove(store);
    }
  }

  @Override
  public String toString() {
    return (suite + "-" + contender).toLowerCase(Locale.ROOT);
  }

  private static void remove(Path directory) throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
