package io.quadrille;

import org.jspecify.annotations.Nullable;

/** A file or a query cannot be parsed. The message reads {@code source:line:column: problem}. */
public final class SyntaxException extends QuadrilleException {
  private static final long serialVersionUID = 1;

  private final String source;
  private final long line;
  private final long column;
  private final String problem;

  /** Lines and columns count from 1, and columns count code points. */
  public SyntaxException(
      String source, long line, long column, String problem, @Nullable Throwable cause) {
    super(source + ":" + line + ":" + column + ": " + problem, cause);
    this.source = source;
    this.line = line;
    this.column = column;
    this.problem = problem;
  }

  public String source() {
    return source;
  }

  public long line() {
    return line;
  }

  public long column() {
    return column;
  }

  public String problem() {
    return problem;
  }
}
