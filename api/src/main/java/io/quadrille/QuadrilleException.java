package io.quadrille;

import org.jspecify.annotations.Nullable;

/** The family of Quadrille's failures. A misused argument throws the JDK's usual exceptions. */
public abstract class QuadrilleException extends RuntimeException {
  private static final long serialVersionUID = 1;

  QuadrilleException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
