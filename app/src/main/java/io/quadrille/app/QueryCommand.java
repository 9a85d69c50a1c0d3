package io.quadrille.app;

import static io.quadrille.app.internal.console.TerminalText.count;

import io.quadrille.Graph;
import io.quadrille.SyntaxException;
import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Outcomes;
import io.quadrille.app.internal.console.ResultTable;
import io.quadrille.app.internal.console.SavedText;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.app.internal.json.Json;
import io.quadrille.app.internal.store.GraphOptions;
import io.quadrille.app.internal.store.LanguageOptions;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import io.quadrille.sparql.SparqlOperation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    aliases = "qu",
    description =
        "Run a query or an update. Prints one JSON value a line, or a table on a terminal.")
final class QueryCommand implements Runnable {
  private static final String SPARQL = "sparql";

  private final Console console;

  @Mixin final GraphOptions store;
  @Mixin final LanguageOptions querying;

  @Parameters(
      arity = "0..1",
      paramLabel = "TEXT",
      description = "The query. Default: standard input.")
  @Nullable String text;

  QueryCommand(Console console) {
    this.console = console;
    this.store = new GraphOptions(console);
    this.querying = new LanguageOptions(console);
  }

  @Override
  public void run() {
    String query = queryText();
    boolean writes = querying.language().writes(query);
    if (writes) {
      store.requireWritable();
      querying.refuseToExplainUpdate();
    }
    try (Graph graph = writes ? store.openForWriting() : store.openForReading()) {
      try {
        report(answer(graph, query));
      } catch (SyntaxException mistake) {
        if (!querying.language().name().equals(SPARQL) && isSparql(query)) {
          throw new UsageException("This is SPARQL; add --lang sparql");
        }
        throw mistake;
      }
    }
    if (writes) {
      store.warnIfFilesAreCopied();
    }
  }

  private static boolean isSparql(String query) {
    try {
      SparqlOperation unused =
          QueryLanguage.named(SPARQL).writes(query)
              ? SparqlOperation.parseUpdate(query)
              : SparqlOperation.parseQuery(query);
      return true;
    } catch (SyntaxException neither) {
      return false;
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
    QueryOptions limited = store.queryOptions().withLimit(querying.limit());
    QueryOptions options = querying.explains() ? limited.withExplain() : limited;
    if (!console.isTerminal(Console.Stream.OUT)) {
      return querying
          .language()
          .run(graph, query, options, result -> console.print(Json.of(result) + "\n"));
    }
    try (ResultTable table = new ResultTable(console)) {
      return querying.language().run(graph, query, options, table::add);
    }
  }

  private void report(Outcome outcome) {
    Outcomes.report(outcome, "--limit 0", console);
    if (!outcome.truncated()
        && outcome.commit().isEmpty()
        && console.isTerminal(Console.Stream.OUT)) {
      console.notice(count(outcome.results(), "result"));
    }
  }
}
