package io.quadrille.app;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.StoreConfig;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.store.StoreOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "init", description = "Create an empty store; fail if there is one.")
final class InitCommand implements Runnable {
  private final Console console;

  @Mixin final StoreOptions store;

  InitCommand(Console console) {
    this.console = console;
    this.store = new StoreOptions(console);
  }

  @Override
  public void run() {
    if (store.inMemory()) {
      throw new ConfigurationException(
          "A store in memory ends with the command. Name one that lasts, as in --db DIR");
    }
    Graph.open(store.config().withMode(StoreConfig.Mode.CREATE)).close();
    console.notice("Created " + store.config());
  }
}
