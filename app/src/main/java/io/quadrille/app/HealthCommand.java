package io.quadrille.app;

import io.quadrille.app.internal.client.HttpAddress;
import io.quadrille.app.internal.client.RemoteGraph;
import io.quadrille.app.internal.console.Console;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "health", description = "Ask a running server whether it is well; fail if not.")
final class HealthCommand implements Runnable {
  private final Console console;

  @Parameters(
      arity = "0..1",
      paramLabel = "URL",
      description = "The server. Default: ${DEFAULT-VALUE}")
  String url = "http://localhost:64210/";

  HealthCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    HttpAddress server = HttpAddress.parse(url);
    new RemoteGraph(server, Optional.empty()).checkHealth();
    console.notice(server + " is healthy.");
  }
}
