package io.quadrille.spi.support;

import java.util.function.BooleanSupplier;

/**
 * Waiting that an interrupt must not cut short, such as for a write to end before its store closes.
 */
public final class Monitors {
  private Monitors() {}

  /** Waits on a monitor that the caller holds. An interrupt is kept for later. */
  public static void await(Object monitor, BooleanSupplier condition) {
    boolean interrupted = false;
    while (!condition.getAsBoolean()) {
      try {
        monitor.wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
