package io.quadrille;

/** A call was stopped before it finished. Nothing else is affected. */
public final class AbortedException extends QuadrilleException {
  private static final long serialVersionUID = 1;

  /** Why a call was stopped. */
  public enum Reason {
    /** Its deadline passed. */
    TIMEOUT,
    /** It needed more than its memory budget. */
    MEMORY,
    /** Its thread was interrupted. The interrupt flag stays set. */
    INTERRUPT
  }

  private final Reason reason;

  public AbortedException(Reason reason, String message) {
    super(message, null);
    this.reason = reason;
  }

  /** Fails the running call if its thread was interrupted. */
  public static void throwIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new AbortedException(Reason.INTERRUPT, "The thread was interrupted");
    }
  }

  public Reason reason() {
    return reason;
  }
}
