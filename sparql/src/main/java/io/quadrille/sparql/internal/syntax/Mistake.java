package io.quadrille.sparql.internal.syntax;

import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.EOF;
import static org.eclipse.rdf4j.query.parser.sparql.ast.SyntaxTreeBuilderConstants.LT;

import io.quadrille.SyntaxException;
import org.eclipse.rdf4j.query.parser.sparql.ast.Token;

/** What is wrong with a text, and at which offset. It never leaves this package. */
final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int offset;
  private final boolean unfinished;

  private Mistake(int offset, String problem, boolean unfinished) {
    super(problem, null, false, false);
    this.offset = offset;
    this.unfinished = unfinished;
  }

  Mistake(int offset, String problem) {
    this(offset, problem, false);
  }

  /** One that more text could put right. */
  static Mistake unfinished(int offset, String problem) {
    return new Mistake(offset, problem, true);
  }

  /** A token that cannot stand here. What could is empty if there is too much of it to list. */
  static Mistake unexpected(Text text, Token found, String expected) {
    int offset = found.beginColumn;
    if (found.kind == EOF) {
      return unfinished(
          text.characters().stripTrailing().length(),
          expected.isEmpty() ? "The text ends too soon" : "The text ends before " + expected);
    }
    String hint = found.kind == LT ? ". An IRI ends with \">\" and has no spaces" : "";
    String shown = Text.quote(found.image);
    return new Mistake(
        offset,
        (expected.isEmpty() ? "Unexpected " + shown : "Expected " + expected + ", not " + shown)
            + hint);
  }

  boolean isUnfinished() {
    return unfinished;
  }

  SyntaxException in(Text text) {
    return text.error(offset, String.valueOf(getMessage()));
  }
}
