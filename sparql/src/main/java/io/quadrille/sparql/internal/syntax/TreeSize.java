package io.quadrille.sparql.internal.syntax;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.AND;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.COMMA;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.DOT;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.IN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LBRACE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LBRACK;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LPAREN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.NOT_FUNC;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.OR;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.PIPE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.RBRACE;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.RBRACK;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.RPAREN;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.SEMICOLON;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.SLASH;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.VALUES;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.VAR1;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.VAR2;

import java.util.ArrayDeque;
import java.util.Deque;
import org.eclipse.rdf4j.query.parser.sparql.ast.Token;

/**
 * Counts the tokens of one operation as RDF4J will have them in its tree, before it builds that.
 * Some of its work grows faster than the tree does, and cannot be stopped.
 *
 * <p>It copies the operand of NOT IN for each member of the list, and a path for each of its
 * objects, so those count as often. The rows of VALUES are no part of the tree.
 */
final class TreeSize {
  private static final int MAX_TOKENS = 10_000;

  /** What is within one pair of brackets. */
  private static final class Level {
    final int bracket;
    final int copiedPerComma;
    int operandStart;

    Level(int bracket, int copiedPerComma, int operandStart) {
      this.bracket = bracket;
      this.copiedPerComma = copiedPerComma;
      this.operandStart = operandStart;
    }
  }

  private final Deque<Level> outer = new ArrayDeque<>();
  private Level level = new Level(LBRACE, 0, 0);
  private int tokens;
  private int pathSteps;
  private boolean inValues;
  private boolean afterNot;

  void count(Token token) {
    int kind = token.kind;
    inValues = kind == VALUES || (inValues && kind != RBRACE);
    if (!inValues || kind == VAR1 || kind == VAR2) {
      tokens++;
    }
    switch (kind) {
      case LPAREN, LBRACE, LBRACK -> {
        outer.push(level);
        level =
            new Level(kind, afterNot && kind == LPAREN ? tokens - level.operandStart : 0, tokens);
      }
      case RPAREN, RBRACE, RBRACK -> level = requireNonNullElse(outer.poll(), level);
      case COMMA -> {
        tokens += level.bracket == LPAREN ? level.copiedPerComma : pathSteps;
        level.operandStart = tokens;
      }
      case AND, OR -> level.operandStart = tokens;
      case SLASH, PIPE -> pathSteps++;
      case DOT, SEMICOLON -> pathSteps = level.bracket == LBRACE ? 0 : pathSteps;
      default -> {}
    }
    afterNot = kind == NOT_FUNC || (afterNot && kind == IN);
    if (tokens > MAX_TOKENS) {
      throw new Mistake(
          token.beginColumn,
          "The query is too large: outside VALUES it may have " + MAX_TOKENS + " tokens");
    }
  }
}
