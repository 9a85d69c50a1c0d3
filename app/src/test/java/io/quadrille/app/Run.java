package io.quadrille.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Environment;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What one in-process run of the command line gave. */
record Run(int status, String out, String err) {
  private static final Path ABSENT = Path.of("target", "no-such-directory");

  /** No variables, and no directory in which to come across someone's configuration. */
  private static final Environment NOWHERE = new Environment(Map.of(), ABSENT, ABSENT, ABSENT);

  static Run of(Object... args) {
    return withInput("", args);
  }

  static Run withInput(String input, Object... args) {
    return withInput(input.getBytes(UTF_8), args);
  }

  static Run withInput(byte[] input, Object... args) {
    return run(input, new ByteArrayOutputStream(), Set.of(), args);
  }

  static Run onTerminal(Object... args) {
    Set<Console.Stream> terminals = Set.of(Console.Stream.OUT, Console.Stream.ERR);
    return run(new byte[0], new ByteArrayOutputStream(), terminals, args);
  }

  static Run writingTo(OutputStream out, Object... args) {
    return run(new byte[0], out, Set.of(), args);
  }

  static Run in(Environment environment, String input, Object... args) {
    return run(environment, input.getBytes(UTF_8), new ByteArrayOutputStream(), Set.of(), args);
  }

  static Run withVariables(Map<String, String> variables, Object... args) {
    return in(new Environment(variables, ABSENT, ABSENT, ABSENT), "", args);
  }

  private static Run run(
      byte[] input, OutputStream out, Set<Console.Stream> terminals, Object[] args) {
    return run(NOWHERE, input, out, terminals, args);
  }

  private static Run run(
      Environment environment,
      byte[] input,
      OutputStream out,
      Set<Console.Stream> terminals,
      Object[] args) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(new ByteArrayInputStream(input), out, err, terminals, environment);
    int status = Cli.run(console, Stream.of(args).map(Object::toString).toArray(String[]::new));
    String printed = out instanceof ByteArrayOutputStream kept ? kept.toString(UTF_8) : "";
    return new Run(status, printed, err.toString(UTF_8));
  }

  Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  List<String> lines() {
    return succeeded().out.lines().toList();
  }

  void assertFailed(int expectedStatus, String message) {
    assertThat(err).contains(message).doesNotContain("    at ");
    assertThat(status).as(err).isEqualTo(expectedStatus);
    assertThat(out).isEmpty();
  }
}
