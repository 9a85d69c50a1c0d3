package io.quadrille.app;

import io.quadrille.Graph;
import io.quadrille.Stats;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.json.Json;
import io.quadrille.app.internal.store.StoreOptions;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "stats", description = "Print a store's size and version as JSON.")
final class StatsCommand implements Runnable {
  private final Console console;

  @Mixin final StoreOptions store;

  StatsCommand(Console console) {
    this.console = console;
    this.store = new StoreOptions(console);
  }

  @Override
  public void run() {
    Map<String, Object> fields = new LinkedHashMap<>();
    try (Graph graph = store.openForReading()) {
      Stats stats = graph.stats();
      fields.put("quads", stats.quads());
      fields.put("nodes", stats.nodes());
      fields.put("version", stats.version());
      fields.put("store", store.config().toString());
      fields.put("durable", graph.capabilities().isDurable());
      fields.put("maxTermBytes", graph.capabilities().maxTermBytes());
    }
    console.print(Json.of(fields) + "\n");
    store.warnIfInMemory();
  }
}
