package io.quadrille.conformance.internal.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.quadrille.StoreConfig;
import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A second JVM that runs a {@link Job} on a store, and reports its progress line by line. */
public final class Child implements AutoCloseable {
  /** Tells a job's reports from whatever else its JVM prints. */
  private static final String REPORT = "quadrille-conformance: ";

  private final Process process;
  private final BufferedReader output;
  private final StringJoiner otherOutput = new StringJoiner("\n");

  private Child(Process process) {
    this.process = process;
    this.output = process.inputReader(UTF_8);
  }

  /** Starts the job on the fixture's store, with this JVM's class path and module path. */
  public static Child start(Fixture fixture, Job job, int number) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx" + Job.HEAP_MEGABYTES + "m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData"));
    // A killed JVM leaves its temporary files behind.
    command.add("-Djava.io.tmpdir=" + fixture.newDirectory());
    String modules = System.getProperty("jdk.module.path");
    if (modules != null) {
      command.addAll(List.of("--module-path", modules, "--add-modules", "ALL-MODULE-PATH"));
    }
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Child.class.getName(),
            job.name(),
            Integer.toString(number)));
    try {
      Child child = new Child(new ProcessBuilder(command).redirectErrorStream(true).start());
      child.send(fixture.config());
      return child;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The child's side. It ends when the kit closes its input, also by dying. */
  public static void main(String[] arguments) throws IOException {
    DataInputStream input = new DataInputStream(System.in);
    StoreConfig config = StoreConfig.of(input.readUTF(), input.readUTF());
    for (int options = input.readInt(); options > 0; options--) {
      config = config.withOption(input.readUTF(), input.readUTF());
    }
    Task.start(
        () -> {
          int end = input.read();
          Runtime.getRuntime().halt(1);
          return end;
        });
    Job.valueOf(arguments[0])
        .run(config, Integer.parseInt(arguments[1]), report -> System.out.println(REPORT + report));
    Runtime.getRuntime().halt(0);
  }

  /** Waits for the next report. */
  public String report() {
    return nextReport()
        .orElseThrow(() -> new AssertionError("The other process ended early:\n" + otherOutput));
  }

  /** Lets the job run on for a random moment, kills it, and returns the reports still unread. */
  public List<String> killSoon(Random random, Duration atMost) {
    try {
      assertFalse(
          process.waitFor(random.nextLong(atMost.toNanos()), TimeUnit.NANOSECONDS),
          "The other process ended by itself");
    } catch (InterruptedException e) {
      throw Task.gaveUp(e);
    }
    // Unlike the process's own method, this leaves its output readable.
    process.toHandle().destroyForcibly();
    process.onExit().join();
    return Stream.generate(this::nextReport)
        .takeWhile(Optional::isPresent)
        .flatMap(Optional::stream)
        .toList();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  // Not on the command line, where a password would be on show.
  private void send(StoreConfig config) throws IOException {
    DataOutputStream input = new DataOutputStream(process.getOutputStream());
    input.writeUTF(config.scheme());
    input.writeUTF(config.location());
    input.writeInt(config.options().size());
    for (Map.Entry<String, String> option : config.options().entrySet()) {
      input.writeUTF(option.getKey());
      input.writeUTF(option.getValue());
    }
    input.flush();
  }

  private Optional<String> nextReport() {
    try {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(REPORT)) {
          return Optional.of(line.substring(REPORT.length()));
        }
        otherOutput.add(line);
      }
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
