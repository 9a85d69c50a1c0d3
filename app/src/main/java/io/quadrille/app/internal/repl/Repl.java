package io.quadrille.app.internal.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Transaction;
import io.quadrille.app.internal.config.FlagConverter;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Failures;
import io.quadrille.app.internal.console.Outcomes;
import io.quadrille.app.internal.console.ResultTable;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.app.internal.store.GraphOptions;
import io.quadrille.app.internal.store.LanguageOptions;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.QuadFiles;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import io.quadrille.language.QuerySession;
import io.quadrille.spi.QuadSource;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/** Runs entries: commands, which take a line each, and queries. A failure ends only its entry. */
public final class Repl {
  private static final String HELP =
      """
      :a QUAD      add a quad, written as in N-Quads: :a <ann> <follows> <bo> .
      :d QUAD      delete a quad
      :lang NAME   change the language
      :limit N     show at most N results; 0 for all
      :debug t|f   show each traversal's plan, or stop that
      help         show this
      exit         leave, as Ctrl-D does
      Anything else is a query, which goes on in the next line while it is unfinished.
      Tab completes a word, and Ctrl-C cancels a query.
      """;

  private static final List<String> COMMANDS =
      List.of(":a", ":d", ":debug", ":lang", ":limit", "exit", "help");

  /** Blank lines, and then a comment or a command with its argument, up to the end of its line. */
  private static final Pattern COMMAND =
      Pattern.compile("(?d)\\s*+(#|:\\S*+|(?:help|exit)(?=[ \\t]*+(?:\\n|\\z)))(.*+)");

  private final Graph graph;
  private final GraphOptions store;
  private final Console console;
  private final Map<String, QuerySession> sessions = new HashMap<>();
  private QueryLanguage language;
  private long limit;
  private boolean explains;
  private boolean ended;
  private boolean failed;
  // Guarded by this.
  private @Nullable Thread runner;

  public Repl(Graph graph, GraphOptions store, LanguageOptions querying, Console console) {
    this.graph = graph;
    this.store = store;
    this.console = console;
    this.language = querying.language();
    this.limit = querying.limit();
    this.explains = querying.explains();
  }

  public void run(Prompt prompt) {
    while (!ended && !console.isStopping()) {
      prompt.read().ifPresentOrElse(this::enter, () -> ended = true);
    }
  }

  /** Whether any entry has failed. */
  public boolean hasFailed() {
    return failed;
  }

  QueryLanguage language() {
    return language;
  }

  boolean isUnfinished(String entry) {
    return language.isUnfinished(afterCommands(entry, (name, argument) -> {}));
  }

  /** Whether a line starts a query, and is not blank, a comment or a command. */
  static boolean isQuery(String line) {
    return !line.isBlank() && !COMMAND.matcher(line).lookingAt();
  }

  static boolean isCommand(String line) {
    Matcher command = COMMAND.matcher(line);
    return command.lookingAt() && !command.group(1).equals("#");
  }

  /** The words that may follow the start of an entry. */
  List<String> wordsAfter(String start) {
    return switch (start.strip()) {
      case "" -> Stream.concat(COMMANDS.stream(), language.keywords().stream()).toList();
      case ":lang" -> QueryLanguage.installed().stream().map(QueryLanguage::name).toList();
      case ":debug" -> List.of("t", "f");
      default -> start.strip().startsWith(":") ? List.of() : language.keywords();
    };
  }

  /** Stops the entry that is running, if one is. Any thread may call it. */
  synchronized void cancel() {
    if (runner != null) {
      runner.interrupt();
    }
  }

  /** A pasted entry may have several commands before its query. */
  private void enter(String entry) {
    String query = afterCommands(entry, (name, argument) -> attempt(() -> obey(name, argument)));
    if (!query.isBlank()) {
      attempt(() -> answer(query));
    }
  }

  private static String afterCommands(String entry, BiConsumer<String, String> action) {
    Matcher command = COMMAND.matcher(entry);
    int start = 0;
    while (command.region(start, entry.length()).lookingAt()) {
      action.accept(command.group(1), command.group(2).strip());
      start = Math.min(command.end() + 1, entry.length());
    }
    return entry.substring(start);
  }

  private void attempt(Runnable step) {
    if (ended) {
      return;
    }
    setRunner(Thread.currentThread());
    try {
      step.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      failed = true;
      // If it was the output that failed, this fails too, and ends the REPL.
      console.flush();
      console.notice("Error: " + Failures.explain(e));
    } finally {
      setRunner(null);
      // A Ctrl-C that came late must not cancel the next entry.
      boolean unused = Thread.interrupted();
    }
    console.flush();
  }

  private synchronized void setRunner(@Nullable Thread thread) {
    runner = thread;
  }

  private void obey(String command, String argument) {
    switch (command) {
      case "#" -> {}
      case ":a" -> add(quad(command, argument));
      case ":d" -> delete(quad(command, argument));
      case ":lang" -> language = QueryLanguage.named(argument);
      case ":limit" -> limit = number(argument);
      case ":debug" -> {
        explains = flag(argument);
        console.print("Debug set to " + explains + "\n");
      }
      case "help" -> console.print(HELP);
      case "exit" -> ended = true;
      default -> {
        failed = true;
        console.notice("Unknown command: \"" + command + "\"");
      }
    }
  }

  private void answer(String query) {
    if (language.writes(query)) {
      store.requireWritable();
    }
    long started = System.nanoTime();
    Outcome outcome;
    if (console.isTerminal(Console.Stream.OUT) && !ResultText.hasCayleysForm(language)) {
      try (ResultTable table = new ResultTable(console)) {
        outcome = run(query, table::add);
      }
    } else {
      outcome = run(query, this::print);
    }
    if (outcome.results() > 0) {
      console.print(ResultText.footer(outcome.results(), System.nanoTime() - started));
    }
    Outcomes.report(outcome, ":limit 0", console);
  }

  private Outcome run(String query, Consumer<@Nullable Object> results) {
    QueryOptions options = store.queryOptions().withLimit(limit);
    return sessions
        .computeIfAbsent(language.name(), name -> language.session())
        .run(graph, query, explains ? options.withExplain() : options, results);
  }

  private void print(@Nullable Object result) {
    console.print(ResultText.of(result, language));
    if (console.isTerminal(Console.Stream.OUT)) {
      console.flush();
    }
  }

  private void add(Quad quad) {
    write(changes -> (store.ignoreDuplicates() ? changes : changes.failOnDuplicate()).add(quad));
  }

  private void delete(Quad quad) {
    write(changes -> (store.ignoreMissing() ? changes : changes.failOnMissing()).remove(quad));
  }

  private void write(Consumer<Transaction> change) {
    store.requireWritable();
    if (!graph.write(change).changed()) {
      console.notice("Nothing changed.");
    }
  }

  private static Quad quad(String command, String text) {
    List<Quad> quads = new ArrayList<>();
    ReadOptions nquads = ReadOptions.DEFAULT.withFormat(QuadFormat.named("nquads"));
    try (QuadSource source =
        QuadFiles.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "quad", nquads)) {
      source.forEach(quads::add);
    }
    if (quads.size() != 1) {
      throw new UsageException(command + " takes one quad, as in " + command + " <a> <p> <b> .");
    }
    return quads.get(0);
  }

  private static long number(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new UsageException(":limit takes a number, or 0 for no limit");
    }
  }

  private static boolean flag(String text) {
    try {
      return new FlagConverter().convert(text);
    } catch (TypeConversionException e) {
      throw new UsageException(":debug takes t or f");
    }
  }
}
