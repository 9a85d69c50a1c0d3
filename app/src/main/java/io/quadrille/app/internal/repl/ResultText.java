package io.quadrille.app.internal.repl;

import static java.util.stream.Collectors.joining;

import io.quadrille.app.internal.console.TerminalText;
import io.quadrille.app.internal.json.Json;
import io.quadrille.language.QueryLanguage;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Results in the forms of Cayley's REPL, with nothing in them that a terminal would obey. */
final class ResultText {
  private static final Set<String> CAYLEYS_LANGUAGES = Set.of("gizmo", "graphql", "mql");

  private ResultText() {}

  /** The results of any other language look as they do in the query command. */
  static boolean hasCayleysForm(QueryLanguage language) {
    return CAYLEYS_LANGUAGES.contains(language.name());
  }

  static String of(@Nullable Object result, QueryLanguage language) {
    if (!hasCayleysForm(language)) {
      return Json.of(result) + "\n";
    }
    if (!language.name().equals("gizmo")) {
      return lines(Json.indented(result).lines());
    }
    if (!(result instanceof Map<?, ?> fields)) {
      return lines(Stream.of("=> " + value(result)));
    }
    Map<String, String> sorted = new TreeMap<>();
    fields.forEach((tag, value) -> sorted.put(tag.toString(), value(value)));
    return lines(
        Stream.concat(
            Stream.of("****"),
            sorted.entrySet().stream().map(field -> field.getKey() + " : " + field.getValue())));
  }

  static String footer(long results, long nanos) {
    return String.format(
        Locale.ROOT,
        "-----------\n%d Result%s\nElapsed time: %.3f ms\n\n",
        results,
        results == 1 ? "" : "s",
        nanos / 1e6);
  }

  private static String value(@Nullable Object value) {
    return value instanceof String text ? text : Json.of(value);
  }

  private static String lines(Stream<String> lines) {
    return lines.map(TerminalText::harmless).collect(joining("\n", "", "\n"));
  }
}
