package io.quadrille.benchmarks.trial;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;

/** The room that a store takes. */
final class Footprint {
  private Footprint() {}

  /** The bytes of heap that are reachable. */
  static long heap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** The bytes that a directory's files occupy. Java knows only lengths, and TDB2's are sparse. */
  static long disk(Path directory) {
    try {
      Process du = new ProcessBuilder("du", "-sk", ".").directory(directory.toFile()).start();
      String output = new String(du.getInputStream().readAllBytes(), UTF_8);
      return 1024 * Long.parseLong(output.split("\\s", 2)[0]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
