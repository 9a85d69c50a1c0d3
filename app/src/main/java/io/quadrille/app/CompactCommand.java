package io.quadrille.app;

import static io.quadrille.app.internal.console.TerminalText.count;

import io.quadrille.Graph;
import io.quadrille.app.internal.config.DurationConverter;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.app.internal.store.StoreOptions;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "compact", description = "Give back the space of what was removed.")
final class CompactCommand implements Runnable {
  private final Console console;

  @Mixin final StoreOptions store;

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
    this.store = new StoreOptions(console);
  }

  @Override
  public void run() {
    if (retention.isNegative()) {
      throw new UsageException("--retention cannot be negative");
    }
    try (Graph graph = store.openExisting()) {
      console.status("Compacting");
      graph.compact(retention);
      console.notice("Compacted a store of " + count(graph.stats().quads(), "quad") + ".");
    }
    store.warnIfInMemory();
  }
}
