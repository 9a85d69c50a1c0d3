package io.quadrille;

/**
 * A write was refused because of what the store holds: another version than it demands, a quad that
 * it forbids or misses, or an update that kept being overtaken. Nothing was changed.
 */
public final class ConflictException extends QuadrilleException {
  private static final long serialVersionUID = 1;

  public ConflictException(String message) {
    super(message, null);
  }

  public ConflictException(String message, Throwable cause) {
    super(message, cause);
  }
}
