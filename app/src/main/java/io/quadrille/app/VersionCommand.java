package io.quadrille.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.quadrille.app.internal.console.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import picocli.CommandLine.Command;

@Command(name = "version", description = "Print the versions of Quadrille and Java.")
final class VersionCommand implements Runnable {
  private final Console console;

  VersionCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    try (InputStream in = requireNonNull(VersionCommand.class.getResourceAsStream("version.txt"))) {
      console.print("Quadrille version: " + new String(in.readAllBytes(), UTF_8).strip() + "\n");
      console.print("Java version: " + Runtime.version() + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
