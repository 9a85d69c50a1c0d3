package io.quadrille.app.internal.console;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * The variables and directories in which a command finds what no argument names.
 *
 * @param systemDirectory where the machine's configuration is kept
 */
public record Environment(
    Map<String, String> variables, Path workingDirectory, Path home, Path systemDirectory) {
  public static Environment ofProcess() {
    Map<String, String> variables = System.getenv();
    Path home = Path.of(variables.getOrDefault("HOME", System.getProperty("user.home")));
    return new Environment(variables, Path.of(""), home, Path.of("/etc"));
  }

  public Optional<String> variable(String name) {
    return Optional.ofNullable(variables.get(name));
  }

  /** Leaves the variables out, since they hold secrets. */
  @Override
  public String toString() {
    return "the environment of " + workingDirectory.toAbsolutePath();
  }
}
