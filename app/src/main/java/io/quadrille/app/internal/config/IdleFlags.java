package io.quadrille.app.internal.config;

import io.quadrille.app.internal.console.Console;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Cayley takes its global flags on every command. Those that a command has no use for are added to
 * it, hidden, and each gets a notice when it is given.
 */
public final class IdleFlags {
  static final String NO_BATCHES = "a load is one atomic change";

  /** An empty reason means that other commands have a use for the flag. */
  private record Flag(Class<?> type, String reason, List<String> names) {
    Flag(Class<?> type, String reason, String... names) {
      this(type, reason, List.of(names));
    }

    String name() {
      return names.get(0);
    }
  }

  private static final Flag METRICS = new Flag(String.class, "", "--metrics");

  private static final List<Flag> STORE =
      List.of(
          new Flag(String.class, "", "--db", "-d"), new Flag(String.class, "", "--dbpath", "-a"));

  private static final List<Flag> OTHERS =
      List.of(
          METRICS,
          new Flag(String.class, "", "--config", "-c"),
          new Flag(boolean.class, "", "--read_only"),
          new Flag(boolean.class, "", "--dup"),
          new Flag(boolean.class, "", "--missing"),
          new Flag(long.class, NO_BATCHES, "--batch"),
          new Flag(String.class, "Java has no pprof; use --cpuprofile or --memprofile", "--pprof"),
          new Flag(String.class, "logging has one level for all; use --verbose", "--vmodule"),
          new Flag(String.class, "only a failure has a trace; use --stack-trace", "--backtrace"),
          new Flag(String.class, Diagnostics.ONLY_STDERR, "--logs"));

  /** These move data to or from another place, which --db would seem to name. */
  private static final Set<String> REFUSING_A_STORE = Set.of("copy", "import", "export");

  private IdleFlags() {}

  public static void addTo(CommandSpec command) {
    for (Flag flag : REFUSING_A_STORE.contains(command.name()) ? OTHERS : all()) {
      if (command.findOption(flag.name()) == null) {
        command.addOption(
            OptionSpec.builder(flag.names().toArray(String[]::new))
                .type(flag.type())
                .hidden(true)
                .build());
      }
    }
  }

  public static void report(ParseResult given, Console console) {
    String command = given.commandSpec().name();
    for (Flag flag : all()) {
      OptionSpec option = given.matchedOption(flag.name());
      if (option != null
          && (option.hidden() || (flag.equals(METRICS) && !command.equals("http")))) {
        String reason = flag.reason().isEmpty() ? command + " has no use for it" : flag.reason();
        console.notice(flag.name() + " is ignored, as " + reason + ".");
      }
    }
  }

  private static List<Flag> all() {
    return Stream.concat(STORE.stream(), OTHERS.stream()).toList();
  }
}
