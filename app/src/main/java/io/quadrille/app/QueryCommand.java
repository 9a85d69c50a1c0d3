package io.quadrille.app;

import static io.quadrille.app.TerminalText.count;

import io.quadrille.Graph;
import io.quadrille.app.internal.json.Json;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    description = "Run a query. Prints one JSON value a line, or a table on a terminal.")
final class QueryCommand implements Runnable {
  private final Console console;

  @Mixin StoreOptions store = new StoreOptions();
  @Mixin InputOptions reading = new InputOptions();

  @Option(
      names = {"-i", "--load"},
      paramLabel = "FILE",
      description = "Load this file into the store first. May be repeated.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--lang",
      paramLabel = "NAME",
      defaultValue = "gizmo",
      description = "The language. Default: ${DEFAULT-VALUE}")
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  QueryLanguage language;

  @Option(
      names = {"-n", "--limit"},
      paramLabel = "N",
      description = "The most results to print; 0 for all. Default: ${DEFAULT-VALUE}")
  long limit = QueryOptions.DEFAULT_LIMIT;

  @Option(
      names = {"-t", "--timeout"},
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "The time allowed, such as 500ms or 2m; 0 for no limit. Default: 30s")
  Duration timeout = Duration.ofSeconds(30);

  @Option(names = "--explain", description = "Also print each traversal's plan, to stderr.")
  boolean explain;

  @Parameters(
      arity = "0..1",
      paramLabel = "TEXT",
      description = "The query. Default: standard input.")
  @Nullable String text;

  QueryCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    try (Input input = reading.open(files, console)) {
      String query = queryText();
      try (Graph graph = files.isEmpty() ? store.openForReading() : Graph.open(store.config())) {
        if (files.isEmpty()) {
          store.warnIfInMemory(console);
        } else {
          String summary = input.loadInto(graph);
          if (!store.inMemory()) {
            console.notice(summary);
          }
        }
        report(answer(graph, query));
      }
    }
  }

  private String queryText() {
    String query = text;
    if (query == null || query.equals("-")) {
      if (files.contains(Input.STANDARD)) {
        throw store.mistake("With --load -, give the query as an argument");
      }
      query = QueryText.read(console.in());
    }
    if (query.isBlank()) {
      throw store.mistake("The query is empty");
    }
    return query;
  }

  private Outcome answer(Graph graph, String query) {
    QueryOptions limited = QueryOptions.DEFAULT.withLimit(limit).withTimeout(timeout);
    QueryOptions options = explain ? limited.withExplain() : limited;
    if (!console.isTerminal(Console.Stream.OUT)) {
      return language.run(graph, query, options, result -> console.print(Json.of(result) + "\n"));
    }
    try (ResultTable table = new ResultTable(console)) {
      return language.run(graph, query, options, table::add);
    }
  }

  private void report(Outcome outcome) {
    console.flush();
    outcome.plans().forEach(plan -> console.notice(plan.toString()));
    if (outcome.plans().size() == Outcome.MAX_PLANS) {
      console.notice("No more than " + Outcome.MAX_PLANS + " plans are shown.");
    }
    if (outcome.truncated()) {
      console.notice(
          "The answer was truncated at the limit of "
              + count(outcome.results(), "result")
              + "; there are more. Use --limit 0 for all.");
    } else if (console.isTerminal(Console.Stream.OUT)) {
      console.notice(count(outcome.results(), "result"));
    }
  }
}
