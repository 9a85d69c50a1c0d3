package io.quadrille.app;

import io.quadrille.app.internal.client.ClientOptions;
import io.quadrille.app.internal.client.RemoteGraph;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.TerminalText;
import io.quadrille.app.internal.files.FormatNames;
import io.quadrille.app.internal.files.Input;
import io.quadrille.app.internal.files.InputOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Add the quads of files to a running server, all or none.",
    footer = "%nAs in cayleyimport, input without a known extension is taken for jsonld.")
final class ImportCommand implements Runnable {
  private final Console console;

  @Mixin final ClientOptions client;
  @Mixin InputOptions reading = new InputOptions();

  @Parameters(paramLabel = "FILE", description = "A file or an HTTP URL. Default: standard input.")
  List<String> files = new ArrayList<>();

  ImportCommand(Console console) {
    this.console = console;
    this.client = new ClientOptions(console);
  }

  @Override
  public void run() {
    RemoteGraph server = client.connect();
    List<String> names = files.isEmpty() ? List.of(Input.STANDARD) : files;
    try (Input input = reading.open(names, FormatNames::orJsonLd, console)) {
      String result = server.write(input);
      console.summary(input.summary("sent them"));
      console.print(TerminalText.harmless(result) + "\n");
    }
  }
}
