package io.quadrille.app;

import io.quadrille.app.internal.console.Console;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;

/** The commands, and the way to tell which one the arguments name. */
final class Commands {
  /** A flag with no value attached, so that the next argument may be its value. */
  private static final Pattern BARE_FLAG = Pattern.compile("--[^=]+|-[^-]");

  private Commands() {}

  /** New commands, in the order of the help. */
  static List<Object> all(Console console, Supplier<CommandLine> completed) {
    return List.of(
        new InitCommand(console),
        new LoadCommand(console),
        new DeleteCommand(console),
        new DumpCommand(console),
        new ConvertCommand(console),
        new QueryCommand(console),
        new ReplCommand(console),
        new HttpCommand(console),
        new HealthCommand(console),
        new ImportCommand(console),
        new ExportCommand(console),
        new StatsCommand(console),
        new DedupCommand(console),
        new VerifyCommand(console),
        new CompactCommand(console),
        new UpgradeCommand(console),
        new CopyCommand(console),
        new BackendsCommand(console),
        new ConformanceCommand(console),
        new CompletionCommand(console, completed),
        new VersionCommand(console));
  }

  /** A command, and the arguments with its name moved to the front. */
  record Choice(CommandLine command, List<String> arguments) {}

  /**
   * Finds the command as Cayley does: it is the first word that is not the value of a flag. Only
   * the options of a command that is named are looked at, since that takes time.
   */
  static Optional<Choice> choose(
      List<Object> commands, List<String> arguments, Function<Object, CommandLine> describe) {
    for (int i = 0; i < arguments.size(); i++) {
      String word = arguments.get(i);
      String before = i == 0 ? "" : arguments.get(i - 1);
      boolean afterFlag = BARE_FLAG.matcher(before).matches();
      Optional<CommandLine> named =
          commands.stream().filter(command -> isCalled(word, command)).findFirst().map(describe);
      if (named.isPresent() && !(afterFlag && takesValue(before, named.get()))) {
        List<String> reordered = new ArrayList<>(arguments);
        reordered.add(0, reordered.remove(i));
        return Optional.of(new Choice(named.get(), reordered));
      }
      if (!afterFlag && !word.startsWith("-")) {
        break;
      }
    }
    return Optional.empty();
  }

  private static boolean isCalled(String word, Object command) {
    Command names = command.getClass().getAnnotation(Command.class);
    return names.name().equals(word) || List.of(names.aliases()).contains(word);
  }

  private static boolean takesValue(String flag, CommandLine command) {
    OptionSpec option = command.getCommandSpec().findOption(flag);
    return option != null && option.arity().min() > 0;
  }
}
