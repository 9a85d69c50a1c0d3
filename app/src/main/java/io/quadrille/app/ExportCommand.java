package io.quadrille.app;

import io.quadrille.app.internal.client.ClientOptions;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.files.FormatNames;
import io.quadrille.app.internal.files.Input;
import io.quadrille.app.internal.files.Output;
import io.quadrille.format.QuadFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Write every quad of a running server, from one snapshot.")
final class ExportCommand implements Runnable {
  private final Console console;

  @Mixin final ClientOptions client;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description =
          "Where to write; compressed if it ends in .gz or .bz2. Default: standard output.")
  String file = Input.STANDARD;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      completionCandidates = FormatNames.Outputs.class,
      description = "The format to write. Default: by extension, or else jsonld.")
  @Nullable QuadFormat format;

  ExportCommand(Console console) {
    this.console = console;
    this.client = new ClientOptions(console);
  }

  @Override
  public void run() {
    Output output = new Output(file, format == null ? FormatNames.orJsonLd(file) : format, console);
    try (Input input = Input.of(client.connect().read(), console)) {
      output.write(input.cursor());
    }
  }
}
