package io.quadrille.app;

import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.app.internal.files.DumpOptions;
import io.quadrille.app.internal.files.Input;
import io.quadrille.app.internal.files.LoadOptions;
import io.quadrille.app.internal.files.Output;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    aliases = "conv",
    description = "Join quad files into one, in any format. Uses no store, and keeps duplicates.")
final class ConvertCommand implements Runnable {
  private final Console console;

  @Mixin LoadOptions loading = new LoadOptions();
  @Mixin DumpOptions dumping = new DumpOptions();

  @Parameters(
      paramLabel = "FILE",
      description = "The inputs, and last the output unless --dump names it; - is stdin or stdout.")
  List<String> files = new ArrayList<>();

  ConvertCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    int inputs = dumping.file().isPresent() ? files.size() : files.size() - 1;
    if (inputs < 0 || inputs + loading.files().size() == 0) {
      throw new UsageException("Name an input and the output, as in: convert a.nq a.jsonld");
    }
    Output output = dumping.to(dumping.file().orElseGet(() -> files.get(inputs)), console);
    try (Input input = loading.open(files.subList(0, inputs), console)) {
      output.write(input.cursor());
    }
  }
}
