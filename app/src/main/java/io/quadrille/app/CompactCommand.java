package io.quadrille.app;

import static io.quadrille.app.TerminalText.count;

import io.quadrille.Graph;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "compact", description = "Give back the space of what was removed.")
final class CompactCommand implements Runnable {
  private final Console console;

  @Mixin StoreOptions store = new StoreOptions();

  @Option(
      names = "--retention",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description =
          "For a store that cannot see the snapshots of other processes: keep those opened within"
              + " this time working. Default: 1h")
  Duration retention = Graph.DEFAULT_RETENTION;

  CompactCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    if (retention.isNegative()) {
      throw store.mistake("--retention cannot be negative");
    }
    // Opening for writing would create a store that is missing.
    store.openForReading().close();
    try (Graph graph = Graph.open(store.config())) {
      console.status("Compacting");
      graph.compact(retention);
      console.notice("Compacted a store of " + count(graph.stats().quads(), "quad") + ".");
    }
    store.warnIfInMemory(console);
  }
}
