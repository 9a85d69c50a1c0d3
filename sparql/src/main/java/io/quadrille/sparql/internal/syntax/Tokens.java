package io.quadrille.sparql.internal.syntax;

import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.IS_A;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LBRACE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LBRACK;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LPAREN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.RBRACE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.RBRACK;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.RPAREN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.TRIPLE_CLOSE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.TRIPLE_OPEN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.USING;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderTokenManager;
import org.eclipse.rdf4j.query.parser.sparql.ast.Token;
import org.eclipse.rdf4j.query.parser.sparql.ast.TokenMgrError;
import org.jspecify.annotations.Nullable;

/** The tokens of a text, from RDF4J's lexer. Each has its offset as its {@code beginColumn}. */
final class Tokens {
  /** RDF4J parses, copies and evaluates by recursion. */
  static final int MAX_NESTING = 100;

  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]*+");

  private final Text text;
  private final Characters characters;
  private final SyntaxTreeBuilderTokenManager lexer;
  private @Nullable Token next;
  private int nesting;

  Tokens(Text text, int offset) {
    this.text = text;
    this.characters = new Characters(text.characters(), offset);
    this.lexer = new SyntaxTreeBuilderTokenManager(characters);
  }

  Text text() {
    return text;
  }

  Token peek() {
    if (next == null) {
      next = lex();
    }
    return next;
  }

  Token take() {
    Token token = peek();
    next = null;
    switch (token.kind) {
      case LBRACE, LPAREN, LBRACK, TRIPLE_OPEN -> nesting++;
      case RBRACE, RPAREN, RBRACK, TRIPLE_CLOSE -> nesting--;
      default -> {}
    }
    if (nesting > MAX_NESTING) {
      throw new Mistake(token.beginColumn, "Brackets nest more than " + MAX_NESTING + " deep");
    }
    return token;
  }

  boolean isAt(int kind) {
    return peek().kind == kind;
  }

  /** Takes the next token if it is of this kind. */
  boolean skip(int kind) {
    boolean found = isAt(kind);
    if (found) {
      take();
    }
    return found;
  }

  Token expect(int kind, String description) {
    if (!isAt(kind)) {
      throw unexpected(description);
    }
    return take();
  }

  Mistake unexpected(String expected) {
    return Mistake.unexpected(text, peek(), expected);
  }

  boolean isInBrackets() {
    return nesting > 0;
  }

  private Token lex() {
    Token token;
    try {
      token = lexer.getNextToken();
    } catch (TokenMgrError unknown) {
      throw noToken(characters.getBeginColumn());
    }
    int start = token.beginColumn;
    if (token.kind >= IS_A && token.kind <= USING) {
      // The lexer would take the "a" of "age" for a keyword.
      int end = token.endColumn;
      if (end < text.characters().length()
          && Character.isLetter(text.characters().charAt(end))
          && !splitsIntoTokens(end)) {
        throw noToken(start);
      }
    } else if (token.image.length() == 2 && startsLongString(start)) {
      // And the start of a long string that is not closed for an empty string.
      throw noToken(start);
    }
    return token;
  }

  private boolean splitsIntoTokens(int offset) {
    try {
      Token rest =
          new SyntaxTreeBuilderTokenManager(new Characters(text.characters(), offset))
              .getNextToken();
      return rest.kind != IS_A && rest.endColumn >= offset + wordAt(offset).length();
    } catch (TokenMgrError unknown) {
      return false;
    }
  }

  private boolean startsLongString(int offset) {
    return text.characters().startsWith("\"\"\"", offset)
        || text.characters().startsWith("'''", offset);
  }

  private String wordAt(int offset) {
    Matcher word = WORD.matcher(text.characters()).region(offset, text.characters().length());
    return word.lookingAt() ? word.group() : "";
  }

  private Mistake noToken(int offset) {
    int first = text.characters().codePointAt(offset);
    if (first == '"' || first == '\'') {
      return badString(offset);
    }
    String word = wordAt(offset);
    if (!word.isEmpty()) {
      return new Mistake(offset, "Unknown word " + Text.quote(word));
    }
    boolean visible = first > ' ' && first < 0x7F;
    return new Mistake(
        offset,
        "Unexpected character "
            + (visible ? Text.quote(Character.toString(first)) : "U+%04X".formatted(first)));
  }

  private Mistake badString(int offset) {
    String all = text.characters();
    boolean isLong = startsLongString(offset);
    for (int i = offset; i < all.length() - 1 && (isLong || all.charAt(i) != '\n'); i++) {
      if (all.charAt(i) == '\\' && "tbnrf\"'\\".indexOf(all.charAt(++i)) < 0) {
        return new Mistake(i - 1, "This is no escape. A backslash itself is written \\\\");
      }
    }
    return isLong
        ? Mistake.unfinished(offset, "This string is not closed")
        : new Mistake(offset, "This string is not closed on its line");
  }
}
