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

@Command(
    name = "load",
    description = "Add the quads of files, all or none. Creates a missing store.")
final class LoadCommand implements Runnable {
  private final Console console;

  @Mixin final StoreOptions store;
  @Mixin InputOptions reading = new InputOptions();

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A file to add, plain, gzip or bzip2; - for standard input.")
  List<String> files = new ArrayList<>();

  LoadCommand(Console console) {
    this.console = console;
    this.store = new StoreOptions(console);
  }

  @Override
  public void run() {
    try (Input input = reading.open(files, console);
        Graph graph = Graph.open(store.config())) {
      console.notice(input.loadInto(graph));
    }
    store.warnIfInMemory();
  }
}
