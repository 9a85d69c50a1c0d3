package io.quadrille.app.internal.console;

/** Arguments that make no sense together. The command ends with status 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
