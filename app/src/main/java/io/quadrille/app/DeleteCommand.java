package io.quadrille.app;

import io.quadrille.Graph;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.files.Input;
import io.quadrille.app.internal.files.InputOptions;
import io.quadrille.app.internal.store.StoreOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "delete", description = "Remove the quads of files, in one transaction.")
final class DeleteCommand implements Runnable {
  private final Console console;

  @Mixin final StoreOptions store;
  @Mixin InputOptions reading = new InputOptions();

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A file of quads to remove; - for standard input.")
  List<String> files = new ArrayList<>();

  DeleteCommand(Console console) {
    this.console = console;
    this.store = new StoreOptions(console);
  }

  @Override
  public void run() {
    try (Input input = reading.open(files, console);
        Graph graph = store.openExisting()) {
      console.notice(input.deleteFrom(graph));
    }
    store.warnIfInMemory();
  }
}
