package io.quadrille.sparql.internal.syntax;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.AS;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.EOF;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.INTEGER;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.IS_A;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.NIL;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.PNAME_LN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.PNAME_NS;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.Q_IRI_REF;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.STRING_LITERAL1;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.STRING_LITERAL2;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.STRING_LITERAL_LONG1;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.STRING_LITERAL_LONG2;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.USING;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.VAR1;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.VAR2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.parser.sparql.ast.ParseException;
import org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants;
import org.eclipse.rdf4j.query.parser.sparql.ast.Token;

/** Puts the failures of RDF4J's parser into few words. */
final class Complaints {
  /** A longer list of what was expected helps nobody. */
  private static final int MAX_CHOICES = 4;

  private static final Pattern NAME = Pattern.compile("'([^'\\s]+)'|scope: (\\S+)");

  private Complaints() {}

  /** What the grammar would have taken, or nothing if that is too much. */
  static String expected(ParseException failure) {
    List<String> choices =
        Arrays.stream(failure.expectedTokenSequences)
            .map(sequence -> describe(sequence[0]))
            .distinct()
            .toList();
    if (choices.isEmpty() || choices.size() > MAX_CHOICES) {
      return "";
    }
    int last = choices.size() - 1;
    return (last == 0 ? "" : String.join(", ", choices.subList(0, last)) + " or ")
        + choices.get(last);
  }

  /**
   * A complaint about tokens that the grammar allows. RDF4J gives no place for it, so this looks
   * for the name that it speaks of, and otherwise takes the start of the operation.
   */
  static Mistake ofMeaning(Throwable failure, List<Token> tokens) {
    String message = String.valueOf(requireNonNullElse(failure.getCause(), failure).getMessage());
    int start = tokens.get(0).beginColumn;
    if (message.startsWith("non-aggregate expression")) {
      return new Mistake(start, "With GROUP BY, only its keys and aggregates can be selected");
    }
    if (!(failure instanceof MalformedQueryException || failure instanceof IllegalArgumentException)
        || message.contains("org.eclipse")
        || message.isEmpty()) {
      return new Mistake(start, "A part of this operation cannot stand where it does");
    }
    Matcher name = NAME.matcher(message);
    int offset = name.find() ? find(name, message, tokens).orElse(start) : start;
    String problem = message.lines().findFirst().orElse(message).replaceFirst("\\.$", "");
    return new Mistake(
        offset,
        Character.toUpperCase(problem.charAt(0))
            + problem.substring(1).replace("NodeID", "lank node").replace("BINDINGS", "VALUES"));
  }

  /** A name that is used twice is wrong where it is last given. */
  private static Optional<Integer> find(Matcher quoted, String message, List<Token> tokens) {
    String blankNode = quoted.group(2);
    List<Integer> uses = new ArrayList<>();
    boolean alias = message.contains("alias");
    for (int i = 1; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      boolean named =
          blankNode == null
              ? (token.kind == VAR1 || token.kind == VAR2)
                  && token.image.substring(1).equals(quoted.group(1))
              : token.image.equals("_:" + blankNode);
      if (named && (!alias || tokens.get(i - 1).kind == AS)) {
        uses.add(token.beginColumn);
      }
    }
    return uses.stream().reduce((first, later) -> alias || blankNode != null ? later : first);
  }

  private static String describe(int kind) {
    return switch (kind) {
      case EOF -> "the end";
      case Q_IRI_REF, PNAME_NS, PNAME_LN -> "an IRI";
      case VAR1, VAR2 -> "a variable";
      case INTEGER -> "a whole number";
      case NIL -> "\"(\"";
      case STRING_LITERAL1, STRING_LITERAL2, STRING_LITERAL_LONG1, STRING_LITERAL_LONG2 ->
          "a string";
      default -> {
        String image = SyntaxTreeBuilderConstants.tokenImage[kind];
        yield kind > IS_A && kind <= USING
            ? image.substring(1, image.length() - 1).toUpperCase(Locale.ROOT)
            : image;
      }
    };
  }
}
