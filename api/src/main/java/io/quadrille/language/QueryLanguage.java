package io.quadrille.language;

import io.quadrille.AbortedException;
import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import io.quadrille.GraphView;
import io.quadrille.QueryException;
import io.quadrille.SyntaxException;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A language in which queries are written, found by {@link ServiceLoader}. Thread-safe.
 *
 * <pre>{@code
 * QueryLanguage gizmo = QueryLanguage.named("gizmo");
 * gizmo.run(graph, "g.V('<ann>').out('<follows>').all()", QueryOptions.DEFAULT, results::add);
 * }</pre>
 */
public interface QueryLanguage {
  /**
   * The installed language of this name, in any case. The search is slow, so keep what it finds.
   *
   * @throws ConfigurationException if there is none; the message lists the choices
   */
  static QueryLanguage named(String name) {
    List<QueryLanguage> languages = installed();
    for (QueryLanguage language : languages) {
      if (language.name().equalsIgnoreCase(name)) {
        return language;
      }
    }
    List<String> names = languages.stream().map(QueryLanguage::name).toList();
    throw new ConfigurationException(
        "Unknown query language \""
            + name
            + "\". "
            + (names.isEmpty()
                ? "None is installed; add io.quadrille:quadrille-query to the class path"
                : "The choices are: " + String.join(", ", names)));
  }

  /** The installed languages, in the order of their names. */
  static List<QueryLanguage> installed() {
    return ServiceLoader.load(QueryLanguage.class).stream()
        .map(ServiceLoader.Provider::get)
        .sorted(Comparator.comparing(QueryLanguage::name))
        .toList();
  }

  /** A short name in lower case, such as {@code gizmo}. */
  String name();

  /**
   * Runs a query on one state of the graph, on the calling thread.
   *
   * <p>Each result is a value that JSON can hold: a {@code String}, a {@code Boolean}, a number
   * ({@code Long}, {@code BigInteger}, {@code BigDecimal} or a finite {@code Double}), a {@code
   * List} of values, a {@code Map} from strings to values, or null. Nesting ends at a depth of
   * about 200. Lists and maps may share their parts, and are not to be changed.
   *
   * <p>A text that {@linkplain #writes writes} runs as one transaction, and only if it is handed a
   * {@link Graph} and options {@linkplain QueryOptions#withChanges that allow changes}.
   *
   * @param results gets each result as it is found, and may keep it. What it throws ends the query
   *     and is thrown from here. A query that fails may have handed over results before
   * @throws SyntaxException if the text cannot be parsed
   * @throws QueryException if the query is not valid, is not allowed, or fails as it runs
   * @throws AbortedException if it runs out of time or memory, or its thread is interrupted
   */
  Outcome run(
      GraphView graph, String text, QueryOptions options, Consumer<@Nullable Object> results);

  /**
   * Whether this text asks to change the graph. It is cheap and never throws, so it may be true of
   * a text that cannot be parsed. If it is false, running the text changes nothing.
   */
  default boolean writes(String text) {
    return false;
  }

  /** A new session, for a prompt. In a language that defines nothing, its runs are independent. */
  default QuerySession session() {
    return this::run;
  }

  /**
   * Whether more lines could complete this text, as when it ends inside a bracket or after an
   * operator. Blank text is not unfinished, and neither is text with a mistake before its end.
   */
  default boolean isUnfinished(String text) {
    return false;
  }

  /** The words of the language that an editor may offer to complete, sorted. */
  default List<String> keywords() {
    return List.of();
  }
}
