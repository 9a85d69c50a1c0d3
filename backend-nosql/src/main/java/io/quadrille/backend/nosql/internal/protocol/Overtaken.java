package io.quadrille.backend.nosql.internal.protocol;

/** Ends an attempt that cannot win, because the head has moved. */
final class Overtaken extends RuntimeException {
  private static final long serialVersionUID = 1;

  Overtaken() {
    super("Another client committed first", null, false, false);
  }
}
