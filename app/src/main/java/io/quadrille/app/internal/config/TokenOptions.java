package io.quadrille.app.internal.config;

import io.quadrille.ConfigurationException;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Environment;
import io.quadrille.app.internal.console.SavedText;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the server and its clients find the bearer token. It is never an argument itself. */
public final class TokenOptions {
  private static final String VARIABLE = "QUADRILLE_TOKEN";

  private final Environment environment;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "A file that holds the bearer token. Default: the variable " + VARIABLE)
  @Nullable Path file;

  public TokenOptions(Console console) {
    this.environment = console.environment();
  }

  /**
   * The token, without the white space around it.
   *
   * @throws ConfigurationException if it is empty, so that a secret that went missing does not
   *     leave a server open, or if a header cannot hold it
   */
  public Optional<String> token() {
    return file == null
        ? environment.variable(VARIABLE).map(text -> checked(text, VARIABLE))
        : Optional.of(checked(SavedText.read(file), file.toString()));
  }

  private static String checked(String text, String source) {
    String token = text.strip();
    if (token.isEmpty()) {
      throw new ConfigurationException("The token in " + source + " is empty");
    }
    if (!token.chars().allMatch(c -> c > ' ' && c <= '~')) {
      throw new ConfigurationException(
          "The token in " + source + " must be one word of printable ASCII");
    }
    return token;
  }
}
