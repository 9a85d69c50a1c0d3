package io.quadrille.app.internal.repl;

import io.quadrille.app.internal.console.Console;
import java.util.Optional;

/** Where a REPL's entries come from. */
public interface Prompt extends AutoCloseable {
  /** A line editor on a terminal, and otherwise a plain reader of standard input. */
  static Prompt open(Repl repl, Console console) {
    return console.isTerminal(Console.Stream.IN) && console.isTerminal(Console.Stream.OUT)
        ? TerminalPrompt.onSystemTerminal(repl, console)
        : new PipedPrompt(repl, console);
  }

  /** The next entry, with as many lines as it takes to finish it. Empty at the end. */
  Optional<String> read();

  @Override
  void close();
}
