package io.quadrille.app.internal.client;

import io.quadrille.app.internal.config.TokenOptions;
import io.quadrille.app.internal.console.Console;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that cayleyimport and cayleyexport share, and the token. */
public final class ClientOptions {
  private final Console console;

  @Mixin final TokenOptions access;

  @Option(
      names = "--uri",
      paramLabel = "URL",
      description = "The server. Default: ${DEFAULT-VALUE}")
  String uri = "http://127.0.0.1:64210";

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no progress and no summary.")
  boolean quiet;

  public ClientOptions(Console console) {
    this.console = console;
    this.access = new TokenOptions(console);
  }

  /** The server. With {@code --quiet}, the console is so from now on. */
  public RemoteGraph connect() {
    if (quiet) {
      console.beQuiet();
    }
    return new RemoteGraph(HttpAddress.parse(uri), access.token());
  }
}
