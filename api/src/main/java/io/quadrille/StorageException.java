package io.quadrille;

/** A store or a file could not be read or written. */
public final class StorageException extends QuadrilleException {
  private static final long serialVersionUID = 1;

  public StorageException(String message) {
    super(message, null);
  }

  public StorageException(String message, Throwable cause) {
    super(message, cause);
  }
}
