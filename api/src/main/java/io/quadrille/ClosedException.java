package io.quadrille;

/** A graph, snapshot, transaction or cursor was used after its end. */
public final class ClosedException extends QuadrilleException {
  private static final long serialVersionUID = 1;

  public ClosedException(String message) {
    super(message, null);
  }
}
