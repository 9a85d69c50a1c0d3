package io.quadrille.app.internal.store;

import io.quadrille.app.internal.console.Console;
import io.quadrille.app.internal.console.Environment;
import io.quadrille.app.internal.console.UsageException;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import java.util.Iterator;
import java.util.List;
import picocli.CommandLine.Option;

/** What {@code query} and {@code repl} share beyond the store: the language and the limit. */
public final class LanguageOptions {
  private static final List<String> DEBUG_VARIABLES =
      List.of("CAYLEY_DEBUG_SHAPES", "CAYLEY_DEBUG_OPTIMIZER");

  private final Environment environment;

  @Option(
      names = "--lang",
      paramLabel = "LANGUAGE",
      defaultValue = "gizmo",
      completionCandidates = Names.class,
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

  public LanguageOptions(Console console) {
    this.environment = console.environment();
  }

  public QueryLanguage language() {
    return language;
  }

  public long limit() {
    return limit;
  }

  public boolean explains() {
    return explain
        || DEBUG_VARIABLES.stream()
            .anyMatch(name -> "true".equals(environment.variables().get(name)));
  }

  /** Who asks only for a plan does not expect the data to change. */
  public void refuseToExplainUpdate() {
    if (explain) {
      throw new UsageException("An update cannot be explained, as that would run it");
    }
  }

  /** The installed languages, for a shell to complete. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return QueryLanguage.installed().stream().map(QueryLanguage::name).iterator();
    }
  }
}
