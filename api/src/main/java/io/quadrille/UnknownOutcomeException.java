package io.quadrille;

/**
 * A commit was asked for and no answer came, as when a connection is lost. The store has either the
 * whole transaction or none of it; read the store to find out which.
 */
public final class UnknownOutcomeException extends QuadrilleException {
  private static final long serialVersionUID = 1;

  public UnknownOutcomeException(String message, Throwable cause) {
    super(message, cause);
  }
}
