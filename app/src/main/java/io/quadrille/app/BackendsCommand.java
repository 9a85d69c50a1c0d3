package io.quadrille.app;

import io.quadrille.app.internal.console.Console;
import io.quadrille.spi.Backend;
import io.quadrille.spi.Option;
import picocli.CommandLine.Command;

@Command(name = "backends", description = "List the installed backends and their options.")
final class BackendsCommand implements Runnable {
  private final Console console;

  BackendsCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    for (Backend backend : Backend.installed()) {
      String schemes = String.join(":, ", backend.schemes()) + ":";
      console.print("%-9s %s\n".formatted(schemes, backend.description()));
      for (Option<?> option : backend.options()) {
        console.print(
            "    %s=%s  %s\n"
                .formatted(option.name(), option.defaultValue(), option.description()));
      }
    }
  }
}
