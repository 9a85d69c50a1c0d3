package io.quadrille.app;

import io.quadrille.ConfigurationException;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.store.StoreOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "upgrade", description = "Check that a store is in this release's format.")
final class UpgradeCommand implements Runnable {
  private final Console console;

  @Mixin final StoreOptions store;

  UpgradeCommand(Console console) {
    this.console = console;
    this.store = new StoreOptions(console);
  }

  @Override
  public void run() {
    if (store.inMemory()) {
      throw new ConfigurationException(
          "A store in memory has nothing to upgrade. Name one that lasts, as in --db DIR");
    }
    // Each backend has had one format so far, and refuses to open any other.
    store.openForReading().close();
    console.notice(store.config() + " is in the current format; nothing was changed.");
  }
}
