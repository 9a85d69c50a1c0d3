package io.quadrille.app;

import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = "%nPut this in ~/.bashrc or ~/.zshrc: source <(quadrille completion)")
final class CompletionCommand implements Runnable {
  private final Console console;
  private final Supplier<CommandLine> commands;

  @Parameters(
      arity = "0..1",
      paramLabel = "SHELL",
      description = "bash or zsh; one script serves both.")
  String shell = "bash";

  CompletionCommand(Console console, Supplier<CommandLine> commands) {
    this.console = console;
    this.commands = commands;
  }

  @Override
  public void run() {
    if (!shell.equals("bash") && !shell.equals("zsh")) {
      throw new UsageException("There is no completion for " + shell + ", only for bash and zsh");
    }
    // That line would keep bash from completing file names where an argument may be a URL too.
    console.print(
        AutoComplete.bash("quadrille", commands.get())
            .replace("  type compopt &>/dev/null && compopt +o default\n", ""));
  }
}
