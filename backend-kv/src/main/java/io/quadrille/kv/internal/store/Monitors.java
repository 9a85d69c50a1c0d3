package io.quadrille.kv.internal.store;

import java.util.function.BooleanSupplier;

/** Waiting that an interrupt must not cut short, because native memory is freed after it. */
final class Monitors {
  private Monitors() {}

  /** Waits on a monitor that the caller holds. An interrupt is kept for later. */
  static void await(Object monitor, BooleanSupplier condition) {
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
