package io.quadrille.app;

import io.quadrille.ConfigurationException;
import io.quadrille.app.internal.config.Diagnostics;
import io.quadrille.app.internal.config.FlagConverter;
import io.quadrille.app.internal.config.IdleFlags;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Failures;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.format.QuadFormat;
import io.quadrille.language.QueryLanguage;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs the command that the arguments name, and turns how it ended into an exit status. */
@Command(
    name = "quadrille",
    description = "A quad store whose storage is a plug-in.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nRun 'quadrille COMMAND --help' for a command's options.")
final class Cli implements Callable<Integer> {
  private final Console console;
  private final Diagnostics diagnostics = new Diagnostics();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", description = "Show the version.")
  boolean version;

  @Option(
      names = "--stack-trace",
      scope = ScopeType.INHERIT,
      description = "Show a failure's stack trace.")
  boolean stackTrace;

  @Spec
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  CommandSpec spec;

  private Cli(Console console) {
    this.console = console;
  }

  /** Returns 0 for success, 1 for a failure and 2 for wrong usage. */
  static int run(Console console, String... args) {
    Cli cli = new Cli(console);
    try {
      int status = cli.execute(args);
      console.clearStatus();
      console.flush();
      return status;
    } catch (ParameterException e) {
      cli.reportUsage(e);
      return ExitCode.USAGE;
    } catch (CommandLine.ExecutionException e) {
      if (e.getCause() instanceof UsageException mistake) {
        cli.reportUsage(new ParameterException(e.getCommandLine(), mistake.getMessage()));
        return ExitCode.USAGE;
      }
      return cli.reportFailure(e.getCause() == null ? e : e.getCause());
    } catch (RuntimeException | Error e) {
      return cli.reportFailure(e);
    }
  }

  @Override
  public Integer call() {
    if (version) {
      new VersionCommand(console).run();
      return ExitCode.OK;
    }
    console.notice(spec.commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
    return ExitCode.USAGE;
  }

  private int execute(String[] args) {
    List<String> arguments = withHelpAsOption(args);
    List<Object> commands = Commands.all(console, this::withEveryCommand);
    Optional<Commands.Choice> choice = Commands.choose(commands, arguments, this::describe);
    CommandLine root =
        choice.isPresent() ? with(List.of(choice.get().command())) : withEveryCommand();
    StringWriter usage = new StringWriter();
    ParseResult given =
        root.setOut(new PrintWriter(usage))
            .parseArgs(
                choice.map(Commands.Choice::arguments).orElse(arguments).toArray(String[]::new));
    IdleFlags.report(given.hasSubcommand() ? given.subcommand() : given, console);
    int status = diagnostics.around(() -> new CommandLine.RunLast().execute(given), console);
    console.print(usage.toString());
    return status;
  }

  private CommandLine withEveryCommand() {
    return with(
        Commands.all(console, this::withEveryCommand).stream().map(this::describe).toList());
  }

  private CommandLine with(List<CommandLine> commands) {
    // With no command to run, the global flags must not hide what is really wrong.
    CommandLine root = commands.size() == 1 ? new CommandLine(this) : describe(this);
    commands.forEach(root::addSubcommand);
    return root.registerConverter(Charset.class, Cli::encoding)
        .registerConverter(QuadFormat.class, installed(QuadFormat::named))
        .registerConverter(QueryLanguage.class, installed(QueryLanguage::named))
        .registerConverter(Boolean.class, new FlagConverter())
        .registerConverter(boolean.class, new FlagConverter())
        // As in Cayley the last one counts, so that a script can override its own defaults.
        .setOverwrittenOptionsAllowed(true)
        // An argument that starts with @ is the user's text, not a file of arguments.
        .setExpandAtFiles(false)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
  }

  /** A command with its own options and the global ones. */
  private CommandLine describe(Object command) {
    CommandLine described = new CommandLine(command).addMixin("diagnostics", diagnostics);
    described.getCommandSpec().usageMessage().abbreviateSynopsis(true);
    IdleFlags.addTo(described.getCommandSpec());
    return described;
  }

  /** Turns {@code help load} into {@code load --help}. */
  private static List<String> withHelpAsOption(String[] args) {
    return args.length > 0 && args[0].equals("help")
        ? Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toList()
        : List.of(args);
  }

  private static Charset encoding(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(
          "'" + name + "' is not an encoding such as UTF-8, windows-1252 or ISO-8859-1");
    }
  }

  /** A name that no plug-in has is wrong usage, as any other bad value of an option is. */
  private static <T> ITypeConverter<T> installed(Function<String, T> lookUp) {
    return name -> {
      try {
        return lookUp.apply(name);
      } catch (ConfigurationException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private void reportUsage(ParameterException mistake) {
    console.notice("error: " + mistake.getMessage());
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      console.notice("Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?");
    }
    String command = mistake.getCommandLine().getCommandSpec().qualifiedName();
    console.notice("Run '" + command + " --help' for the usage.");
  }

  private int reportFailure(Throwable failure) {
    if (console.readerHasLeft(failure)) {
      return ExitCode.OK;
    }
    console.flushIfPossible();
    console.notice("error: " + Failures.explain(failure));
    if (stackTrace) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      console.notice(trace.toString().replace("\t", "    ").stripTrailing());
    }
    return ExitCode.SOFTWARE;
  }
}
