package io.quadrille.app;

import io.quadrille.Graph;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.app.internal.files.DumpOptions;
import io.quadrille.app.internal.files.Input;
import io.quadrille.app.internal.files.LoadOptions;
import io.quadrille.app.internal.files.Output;
import io.quadrille.app.internal.store.StoreOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "load",
    description = "Add the quads of files, all or none. Creates a missing store.")
final class LoadCommand implements Runnable {
  private final Console console;

  @Mixin final StoreOptions store;
  @Mixin LoadOptions loading = new LoadOptions();
  @Mixin DumpOptions dumping = new DumpOptions();

  @Option(names = "--init", description = "Fail if there is a store already.")
  boolean init;

  @Parameters(
      paramLabel = "FILE",
      description = "A file or an HTTP URL to add, plain, gzip or bzip2; - for standard input.")
  List<String> files = new ArrayList<>();

  LoadCommand(Console console) {
    this.console = console;
    this.store = new StoreOptions(console);
  }

  @Override
  public void run() {
    if (files.isEmpty() && loading.files().isEmpty()) {
      throw new UsageException("Name a FILE to load, or - for standard input");
    }
    Optional<Output> dump = dumping.file().map(file -> dumping.to(file, console));
    try (Input input = loading.open(files, console);
        Graph graph = init ? store.create() : store.openForWriting()) {
      console.notice(input.loadInto(graph));
      dump.ifPresentOrElse(output -> output.write(graph.export().cursor()), store::warnIfInMemory);
    }
  }
}
