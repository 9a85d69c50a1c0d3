package io.quadrille.conformance.internal.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.StoreConfig;
import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.locks.LockSupport;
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
    command.add("-D" + Effort.PROPERTY + "=" + System.getProperty(Effort.PROPERTY, "1"));
    String modules = System.getProperty("jdk.module.path");
    if (modules != null) {
      command.addAll(List.of("--module-path", modules, "--add-modules", "ALL-MODULE-PATH"));
    }
    command.addAll(
        List.of("-cp", classPath(), Child.class.getName(), job.name(), Integer.toString(number)));
    try {
      Child child = new Child(new ProcessBuilder(command).redirectErrorStream(true).start());
      fixture.adopt(child);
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
    // Waiting for the process would round up to milliseconds, longer than some commits take.
    long moment = System.nanoTime() + (long) (random.nextDouble() * atMost.toNanos());
    while (System.nanoTime() - moment < 0 && process.isAlive()) {
      LockSupport.parkNanos(moment - System.nanoTime());
    }
    boolean wasRunning = process.isAlive();
    // Unlike the process's own method, this leaves its output readable.
    process.toHandle().destroyForcibly();
    process.onExit().join();
    List<String> reports =
        Stream.generate(this::nextReport)
            .takeWhile(Optional::isPresent)
            .flatMap(Optional::stream)
            .toList();
    assertTrue(
        wasRunning, () -> "The other process ended by itself: " + reports + "\n" + otherOutput);
    return reports;
  }

  @Override
  public void close() {
    // By its handle, since closing the streams would wait for a thread that is reading them.
    process.toHandle().destroyForcibly();
    process.onExit().join();
    process.destroy();
  }

  /** Also has the jars that a context class loader adds, where the backend may be. */
  private static String classPath() {
    StringJoiner path =
        new StringJoiner(File.pathSeparator).add(System.getProperty("java.class.path"));
    if (Thread.currentThread().getContextClassLoader() instanceof URLClassLoader loader) {
      Stream.of(loader.getURLs())
          .filter(url -> url.getProtocol().equals("file"))
          .forEach(url -> path.add(Path.of(URI.create(url.toString())).toString()));
    }
    return path.toString();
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
