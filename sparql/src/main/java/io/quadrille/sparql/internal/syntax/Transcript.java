package io.quadrille.sparql.internal.syntax;

import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.ANON;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.BASE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.EOF;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LBRACE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.NIL;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.PNAME_LN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.PNAME_NS;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.PREFIX;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.Q_IRI_REF;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.RBRACE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.SEMICOLON;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.SERVICE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.STRING_LITERAL_LONG1;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.STRING_LITERAL_LONG2;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.query.algebra.IRIFunction;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.parser.sparql.ast.ParseException;
import org.eclipse.rdf4j.query.parser.sparql.ast.Token;

/**
 * One query or operation, written out for RDF4J's parser: on one line, with every IRI in full. A
 * column of that line thus tells the token, and the token its place in the text.
 */
final class Transcript {
  /** RDF4J's syntax tree takes a hundred times its text, and no budget covers it. */
  private static final int LONGEST_IN_PARALLEL = 8192;

  private static final Object LONG_TEXTS = new Object();

  private final Tokens tokens;
  private final Prologue prologue;
  private final Quota quota;
  private final StringBuilder line = new StringBuilder();
  private final int start;
  private final IntStream.Builder columns = IntStream.builder();
  private final TreeSize size = new TreeSize();
  private boolean afterService;

  /** What all the operations of a text may add up to, since their trees are held together. */
  static final class Quota {
    private static final int MAX_TOKENS = 50_000;

    private int tokens;
    private long characters;

    long characters() {
      return characters;
    }

    private void take(Token token, String written) {
      characters += written.length();
      if (++tokens > MAX_TOKENS || characters > Parser.MAX_LENGTH) {
        throw new Mistake(
            token.beginColumn,
            "The text is too large: outside INSERT DATA and DELETE DATA it may have %d tokens, of %d characters with every IRI in full"
                .formatted(MAX_TOKENS, Parser.MAX_LENGTH));
      }
    }
  }

  /** Starts with a token that was taken already. */
  Transcript(Token first, Tokens tokens, Prologue prologue, Quota quota) {
    this.start = first.beginColumn;
    this.tokens = tokens;
    this.prologue = prologue;
    this.quota = quota;
    add(first);
  }

  private void add(Token token) {
    String written = spell(token);
    quota.take(token, written);
    afterService = token.kind == SERVICE || (afterService && token.kind != LBRACE);
    size.count(token);
    columns.add(line.length() + 1);
    line.append(written).append(' ');
  }

  /** Takes the tokens up to the end of the operation, and has RDF4J parse them. */
  <T> T parse(Function<String, T> parser) {
    try {
      while (!tokens.isAt(EOF) && (tokens.isInBrackets() || !tokens.isAt(SEMICOLON))) {
        add(tokens.take());
      }
    } catch (Mistake later) {
      throw earlierThan(later, parser);
    }
    try {
      return inTurn(parser, line.toString());
    } catch (RuntimeException | AssertionError failure) {
      // RDF4J also refuses some texts by a failed cast, or by an assertion.
      throw failure.getCause() instanceof ParseException grammar
          ? unexpected(grammar, tokens.peek())
          : Complaints.ofMeaning(failure, tokensUpTo(line.length()));
    } catch (StackOverflowError tooDeep) {
      throw tooLong();
    }
  }

  /** Checks the depth of a parsed expression, and tells its calls of IRI() the base. */
  void finish(QueryModelNode expression) {
    if (!Trees.fits(expression)) {
      throw tooLong();
    }
    String base = prologue.baseAt(start);
    Trees.nodesOf(expression, IRIFunction.class).forEach(call -> call.setBaseURI(base));
  }

  private static <T> T inTurn(Function<String, T> parser, String text) {
    if (text.length() <= LONGEST_IN_PARALLEL) {
      return parser.apply(text);
    }
    synchronized (LONG_TEXTS) {
      return parser.apply(text);
    }
  }

  private Mistake tooLong() {
    return new Mistake(
        start,
        "The query is too complex: it chains more than %d patterns or operators"
            .formatted(Trees.MAX_DEPTH));
  }

  /** The tokens are not held, but read again once there is a mistake to place. */
  private List<Token> tokensUpTo(int column) {
    Tokens again = new Tokens(tokens.text(), start);
    return columns
        .build()
        .takeWhile(begin -> begin <= column)
        .mapToObj(unused -> again.take())
        .toList();
  }

  /** The grammar's first complaint about the tokens so far, if it has one. */
  private Mistake earlierThan(Mistake later, Function<String, ?> parser) {
    try {
      // No rule ends in this token, so RDF4J stops at the grammar, and at this token at the latest.
      Object unused = inTurn(parser, line + "^^ ^^");
      return later;
    } catch (RuntimeException | StackOverflowError failure) {
      return failure.getCause() instanceof ParseException grammar
              && grammar.currentToken.next.beginColumn <= line.length()
          ? unexpected(grammar, grammar.currentToken.next)
          : later;
    }
  }

  private Mistake unexpected(ParseException grammar, Token end) {
    Token found = grammar.currentToken.next;
    List<Token> read = found.kind == EOF ? List.of(end) : tokensUpTo(found.beginColumn);
    return Mistake.unexpected(
        tokens.text(), read.get(read.size() - 1), Complaints.expected(grammar));
  }

  /** RDF4J drops a SERVICE whose pattern is empty, and with it all the patterns before it. */
  private boolean mayBeEmpty() {
    return tokens.isAt(RBRACE) || tokens.isAt(LBRACE);
  }

  private String spell(Token token) {
    return switch (token.kind) {
      case Q_IRI_REF, PNAME_LN, PNAME_NS -> "<" + prologue.iri(token) + ">";
      case LBRACE -> afterService && mayBeEmpty() ? "{ FILTER(true)" : "{";
      case NIL -> "()";
      case ANON -> "[]";
      case BASE, PREFIX ->
          throw new Mistake(token.beginColumn, "A declaration must come before its operation");
      case STRING_LITERAL_LONG1, STRING_LITERAL_LONG2 ->
          token.image.replace("\n", "\\n").replace("\r", "\\r");
      default -> token.image;
    };
  }
}
