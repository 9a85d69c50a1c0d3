package io.quadrille.app;

import static io.quadrille.app.internal.console.TerminalText.count;

import io.quadrille.Graph;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.ResultTable;
import io.quadrille.app.internal.console.SavedText;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.app.internal.json.Json;
import io.quadrille.app.internal.store.GraphOptions;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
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

  @Mixin final GraphOptions store;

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

  @Option(names = "--explain", description = "Also print each traversal's plan, to stderr.")
  boolean explain;

  @Parameters(
      arity = "0..1",
      paramLabel = "TEXT",
      description = "The query. Default: standard input.")
  @Nullable String text;

  QueryCommand(Console console) {
    this.console = console;
    this.store = new GraphOptions(console);
  }

  @Override
  public void run() {
    String query = queryText();
    try (Graph graph = store.openForReading()) {
      report(answer(graph, query));
    }
  }

  private String queryText() {
    String query = text;
    if (query == null || query.equals("-")) {
      if (store.loadsStandardInput()) {
        throw new UsageException("With --load -, give the query as an argument");
      }
      query = SavedText.read(console.in(), "the query");
    }
    if (query.isBlank()) {
      throw new UsageException("The query is empty");
    }
    return query;
  }

  private Outcome answer(Graph graph, String query) {
    QueryOptions limited = QueryOptions.DEFAULT.withLimit(limit).withTimeout(store.timeout());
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
