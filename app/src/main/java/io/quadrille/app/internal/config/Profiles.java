package io.quadrille.app.internal.config;

import io.quadrille.StorageException;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Failures;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import jdk.jfr.Recording;

/**
 * Flight recordings, written when they are closed or the JVM ends. They take only the events that
 * they need, since the JDK's own profile holds the environment and the arguments, secrets and all.
 */
final class Profiles implements AutoCloseable {
  private final List<Recording> recordings = new ArrayList<>();
  private final Console console;

  Profiles(Console console) {
    this.console = console;
  }

  void recordCpu(Path file) {
    start(file, events -> events.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(10)));
  }

  void recordMemory(Path file) {
    start(
        file,
        events -> {
          events.enable("jdk.ObjectAllocationSample").withStackTrace().with("throttle", "300/s");
          events.enable("jdk.GCHeapSummary");
        });
  }

  @Override
  public void close() {
    recordings.forEach(Recording::close);
  }

  private void start(Path file, Consumer<Recording> chooseEvents) {
    Recording recording = new Recording();
    recordings.add(recording);
    chooseEvents.accept(recording);
    try {
      recording.setDestination(file);
    } catch (IOException e) {
      throw new StorageException("Cannot write " + file + ": " + Failures.reason(e), e);
    }
    recording.start();
    console.notice("Profiling into " + file + ", in the format of Java Flight Recorder.");
  }
}
