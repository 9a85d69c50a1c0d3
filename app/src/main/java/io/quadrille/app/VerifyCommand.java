package io.quadrille.app;

import static io.quadrille.app.internal.console.TerminalText.count;

import io.quadrille.Graph;
import io.quadrille.StorageException;
import io.quadrille.Verification;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.TerminalText;
import io.quadrille.app.internal.store.StoreOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "verify",
    description = "Check that a store's indexes, dictionary and counts agree. Changes nothing.")
final class VerifyCommand implements Runnable {
  private final Console console;

  @Mixin final StoreOptions store;

  VerifyCommand(Console console) {
    this.console = console;
    this.store = new StoreOptions(console);
  }

  @Override
  public void run() {
    Verification found;
    try (Graph graph = store.openForReading()) {
      console.status("Verifying");
      found = graph.verify();
    }
    if (found.isClean()) {
      console.notice(
          "No problems in version %s: %s, %s."
              .formatted(
                  found.version(), count(found.quads(), "quad"), count(found.nodes(), "node")));
      store.warnIfInMemory();
      return;
    }
    console.clearStatus();
    found.problems().forEach(problem -> console.print(TerminalText.harmless(problem) + "\n"));
    // A reader that has left must not turn a damaged store into a success.
    console.flushIfPossible();
    int listed = found.problems().size();
    throw new StorageException(
        "Found %s%s. 'quadrille dump --salvage' exports what can still be read"
            .formatted(
                count(found.problemCount(), "problem"),
                listed < found.problemCount() ? ", and listed the first " + listed : ""));
  }
}
