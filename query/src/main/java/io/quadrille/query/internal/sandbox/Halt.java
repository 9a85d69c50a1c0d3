package io.quadrille.query.internal.sandbox;

/**
 * Unwinds a script whose {@link Watchdog} holds a failure. It is an {@code Error} because Rhino
 * runs neither {@code catch} nor {@code finally} for one.
 */
final class Halt extends Error {
  private static final long serialVersionUID = 1;

  Halt() {
    super(null, null, false, false);
  }
}
