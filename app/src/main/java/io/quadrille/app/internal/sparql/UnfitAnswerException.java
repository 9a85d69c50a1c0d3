package io.quadrille.app.internal.sparql;

/** An answer has something that the chosen format cannot hold. */
public final class UnfitAnswerException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnfitAnswerException(String message) {
    super(message);
  }
}
