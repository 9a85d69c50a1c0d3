package io.quadrille.app;

import io.quadrille.ConfigurationException;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Failures;
import io.quadrille.app.internal.console.LogNotices;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.format.QuadFormat;
import io.quadrille.language.QueryLanguage;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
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
    LogNotices.sendTo(console);
    try {
      int status = cli.execute(args);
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
    StringWriter usage = new StringWriter();
    CommandLine commands =
        new CommandLine(this)
            .addSubcommand(new InitCommand(console))
            .addSubcommand(new LoadCommand(console))
            .addSubcommand(new DeleteCommand(console))
            .addSubcommand(new DumpCommand(console))
            .addSubcommand(new QueryCommand(console))
            .addSubcommand(new HttpCommand(console))
            .addSubcommand(new StatsCommand(console))
            .addSubcommand(new VerifyCommand(console))
            .addSubcommand(new CompactCommand(console))
            .addSubcommand(new CopyCommand(console))
            .addSubcommand(new BackendsCommand(console))
            .addSubcommand(new ConformanceCommand(console))
            .addSubcommand(new VersionCommand(console))
            .registerConverter(Charset.class, Cli::encoding)
            .registerConverter(QuadFormat.class, installed(QuadFormat::named))
            .registerConverter(QueryLanguage.class, installed(QueryLanguage::named))
            // An argument that starts with @ is the user's text, not a file of arguments.
            .setExpandAtFiles(false)
            .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
            .setOut(new PrintWriter(usage));
    int status = new CommandLine.RunLast().execute(commands.parseArgs(withHelpAsOption(args)));
    console.print(usage.toString());
    return status;
  }

  /** Turns {@code help load} into {@code load --help}. */
  private static String[] withHelpAsOption(String[] args) {
    return args.length > 0 && args[0].equals("help")
        ? Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new)
        : args;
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
