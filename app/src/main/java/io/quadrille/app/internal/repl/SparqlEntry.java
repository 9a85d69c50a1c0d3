package io.quadrille.app.internal.repl;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds where an entry of a SPARQL script ends. The parser cannot tell: a text that is whole may go
 * on with a LIMIT or another operation, and what follows a mistake, such as a DELETE without its
 * WITH, must not run by itself. So this follows only the braces and the keywords outside them.
 */
final class SparqlEntry {
  private static final Set<String> QUERIES = Set.of("SELECT", "ASK", "CONSTRUCT", "DESCRIBE");
  private static final Set<String> ON_GRAPHS =
      Set.of("LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY");

  /** These start an entry, which cannot end until a keyword of another kind has followed. */
  private static final Set<String> OPENINGS = Set.of("BASE", "PREFIX", "WITH", "DELETE", "INSERT");

  private static final String SEPARATOR = ";";
  private static final Set<String> JOINTS = Set.of("DATA", "WHERE", SEPARATOR);

  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "#.*+",
              "(?<long>\"{3}|'{3})",
              "\"(?:[^\"\\\\]|\\\\.)*+\"",
              "'(?:[^'\\\\]|\\\\.)*+'",
              "<[^<>\"{}\\s]*+>",
              "(?:[\\w\\P{ASCII}:.%?$@-]|\\\\.)++",
              "\\S"),
          Pattern.DOTALL);

  private final StringBuilder text = new StringBuilder();
  private String lastKeyword = SEPARATOR;
  private String openQuotes = "";
  private int depth;
  private boolean endsInBlankLine;

  void add(String line) {
    text.append(text.isEmpty() ? "" : "\n").append(line);
    endsInBlankLine = line.isBlank();
    Matcher token = TOKEN.matcher(line);
    int at = afterLongString(line, 0);
    while (token.find(at)) {
      if (token.group("long") != null) {
        openQuotes = token.group();
      } else {
        note(token.group());
      }
      at = afterLongString(line, token.end());
    }
  }

  /** Whether not even a line that looks like a command can end the entry here. */
  boolean isOpen() {
    return depth > 0 || !openQuotes.isEmpty() || OPENINGS.contains(lastKeyword);
  }

  /** A second blank line ends it too, for a writer that waits for the answer. */
  boolean endsBefore(String line) {
    if (isOpen()) {
      return false;
    }
    Matcher token = TOKEN.matcher(line);
    String first = token.find() ? token.group().toUpperCase(Locale.ROOT) : "";
    if (lastKeyword.equals(SEPARATOR)) {
      return QUERIES.contains(first);
    }
    return startsEntry(first) || (first.isEmpty() && endsInBlankLine);
  }

  String text() {
    return text.toString();
  }

  private void note(String token) {
    if (token.equals("{")) {
      depth++;
    } else if (token.equals("}")) {
      depth = Math.max(0, depth - 1);
    } else if (depth == 0) {
      String word = token.toUpperCase(Locale.ROOT);
      if (startsEntry(word) || JOINTS.contains(word)) {
        lastKeyword = word;
      }
    }
  }

  private int afterLongString(String line, int start) {
    int at = start;
    while (!openQuotes.isEmpty() && at < line.length()) {
      if (line.startsWith(openQuotes, at)) {
        at += openQuotes.length();
        openQuotes = "";
      } else {
        at += line.charAt(at) == '\\' ? 2 : 1;
      }
    }
    return Math.min(at, line.length());
  }

  private static boolean startsEntry(String word) {
    return QUERIES.contains(word) || ON_GRAPHS.contains(word) || OPENINGS.contains(word);
  }
}
