package io.quadrille.app;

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
    store.create().close();
    console.notice("Created " + store.config());
  }
}
