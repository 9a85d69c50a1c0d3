package io.quadrille.app.internal.files;

import io.quadrille.app.internal.console.Console;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Cayley's LOAD flags: which files to read, and how. */
public final class LoadOptions {
  @Option(
      names = {"-i", "--load"},
      paramLabel = "FILE",
      description = "A file or an HTTP URL to read; - for standard input. May be repeated.")
  List<String> files = new ArrayList<>();

  @Mixin InputOptions reading = new InputOptions();

  /** What {@code --load} names. */
  public List<String> files() {
    return List.copyOf(files);
  }

  /** Opens what {@code --load} names, and then the others. */
  public Input open(List<String> others, Console console) {
    return reading.open(Stream.concat(files.stream(), others.stream()).toList(), console);
  }
}
