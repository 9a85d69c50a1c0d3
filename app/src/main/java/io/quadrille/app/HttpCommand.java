package io.quadrille.app;

import io.quadrille.Graph;
import io.quadrille.app.internal.config.TokenOptions;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.http.Server;
import io.quadrille.app.internal.http.ServerOptions;
import io.quadrille.app.internal.http.ServerSettings;
import io.quadrille.app.internal.store.GraphOptions;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "http", description = "Serve the store's HTTP API and its web page.")
final class HttpCommand implements Runnable {
  /** For closing the store, once the server has stopped. */
  private static final Duration CLOSING_TIME = Duration.ofSeconds(20);

  private final Console console;

  @Mixin final GraphOptions store;
  @Mixin final TokenOptions access;
  @Mixin final ServerOptions serving = new ServerOptions();

  HttpCommand(Console console) {
    this.console = console;
    this.store = new GraphOptions(console);
    this.access = new TokenOptions(console);
  }

  @Override
  public void run() {
    ServerSettings settings =
        serving
            .settings(store.metricsAddress())
            .backend(store.config().scheme())
            .readOnly(store.readOnly())
            .allowRemote(store.allowsRemote())
            .ignoreDuplicates(store.ignoreDuplicates())
            .ignoreMissing(store.ignoreMissing())
            .queryTimeout(store.timeout());
    access.token().ifPresent(settings::token);
    try (Graph graph = store.openForWriting()) {
      console.needTimeToStop(Server.SHUTDOWN_TIME.plus(CLOSING_TIME));
      serve(Server.start(graph, settings), settings);
    }
    // Restored only now, as an interrupted thread could not have closed the store in peace.
    Thread.currentThread().interrupt();
  }

  private void serve(Server server, ServerSettings settings) {
    try {
      settings.exposure().ifPresent(warning -> console.notice("warning: " + warning));
      server.metricsUri().ifPresent(uri -> console.notice("Metrics are at " + uri));
      console.notice("Listening on " + server.uri());
      new CountDownLatch(1).await();
    } catch (InterruptedException stopSignal) {
      console.notice("Stopping, once the running writes have finished.");
    } finally {
      int unfinished = server.stop();
      if (unfinished > 0) {
        console.notice(
            "warning: writes that were cut off: %s. Each is stored whole or not at all."
                .formatted(unfinished));
      }
    }
  }
}
