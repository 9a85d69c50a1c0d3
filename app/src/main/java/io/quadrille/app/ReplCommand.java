package io.quadrille.app;

import io.quadrille.Graph;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.app.internal.repl.Prompt;
import io.quadrille.app.internal.repl.Repl;
import io.quadrille.app.internal.store.GraphOptions;
import io.quadrille.app.internal.store.LanguageOptions;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(name = "repl", description = "Run queries and change quads at a prompt.")
final class ReplCommand implements Callable<Integer> {
  private final Console console;

  @Mixin final GraphOptions store;
  @Mixin final LanguageOptions querying;

  ReplCommand(Console console) {
    this.console = console;
    this.store = new GraphOptions(console);
    this.querying = new LanguageOptions(console);
  }

  @Override
  public Integer call() {
    if (store.loadsStandardInput()) {
      throw new UsageException("The prompt reads standard input, so --load needs a file");
    }
    try (Graph graph = store.openForWriting()) {
      Repl repl = new Repl(graph, store, querying, console);
      try (Prompt prompt = Prompt.open(repl, console)) {
        repl.run(prompt);
      }
      // Someone at a keyboard has seen each error, but a script has only the status.
      return repl.hasFailed() && !console.isTerminal(Console.Stream.IN)
          ? ExitCode.SOFTWARE
          : ExitCode.OK;
    }
  }
}
