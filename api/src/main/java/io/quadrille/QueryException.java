package io.quadrille;

/** A query is not valid, or its script failed. */
public final class QueryException extends QuadrilleException {
  private static final long serialVersionUID = 1;

  public QueryException(String message) {
    super(message, null);
  }

  public QueryException(String message, Throwable cause) {
    super(message, cause);
  }
}
