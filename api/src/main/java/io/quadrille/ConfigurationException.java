package io.quadrille;

/**
 * Something cannot be opened or used as asked: a wrong URL, option or name, a missing or foreign
 * store, or a write to a read-only one.
 */
public final class ConfigurationException extends QuadrilleException {
  private static final long serialVersionUID = 1;

  public ConfigurationException(String message) {
    super(message, null);
  }

  public ConfigurationException(String message, Throwable cause) {
    super(message, cause);
  }
}
