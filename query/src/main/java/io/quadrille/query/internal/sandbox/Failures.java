package io.quadrille.query.internal.sandbox;

import io.quadrille.QueryException;
import io.quadrille.SyntaxException;
import org.mozilla.javascript.RhinoException;

/** Turns Rhino's failures into Quadrille's. */
final class Failures {
  /** What a message calls the script. */
  static final String SOURCE = "query";

  private static final int MAX_DETAILS = 1000;

  private Failures() {}

  /** The start of a message about this line. Rhino knows no column once a script runs. */
  static String at(int line) {
    return line > 0 ? SOURCE + ":" + line + ": " : "";
  }

  static SyntaxException unparsed(RhinoException failure) {
    // Rhino counts UTF-16 units, to the end of the token that it could not take.
    String line = failure.lineSource() == null ? "" : failure.lineSource();
    int units = Math.max(0, failure.columnNumber());
    int within = Math.min(units, line.length());
    int column = line.codePointCount(0, within) + units - within;
    return new SyntaxException(
        SOURCE, Math.max(1, failure.lineNumber()), Math.max(1, column), details(failure), failure);
  }

  static QueryException uncaught(RhinoException failure) {
    return new QueryException(at(failure.lineNumber()) + details(failure), failure);
  }

  private static String details(RhinoException failure) {
    String details = failure.details();
    return details.length() > MAX_DETAILS ? details.substring(0, MAX_DETAILS) + "..." : details;
  }
}
