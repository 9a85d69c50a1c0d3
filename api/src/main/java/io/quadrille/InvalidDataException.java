package io.quadrille;

/** Data was refused, such as a term over the store's limit. Nothing was changed. */
public final class InvalidDataException extends QuadrilleException {
  private static final long serialVersionUID = 1;

  public InvalidDataException(String message) {
    super(message, null);
  }

  public InvalidDataException(String message, Throwable cause) {
    super(message, cause);
  }
}
