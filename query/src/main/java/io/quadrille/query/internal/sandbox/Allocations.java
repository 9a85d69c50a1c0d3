package io.quadrille.query.internal.sandbox;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/** Counts the bytes that a thread allocates. */
final class Allocations {
  private static final long ORIGIN = System.nanoTime();
  private static final LongSupplier COUNTER = counter();

  private Allocations() {}

  /**
   * A count that only grows. Where the JVM keeps none, as for a virtual thread, the thread is taken
   * to allocate a byte each nanosecond.
   */
  static long ofThisThread() {
    long counted = COUNTER.getAsLong();
    return counted >= 0 ? counted : System.nanoTime() - ORIGIN;
  }

  private static LongSupplier counter() {
    if (ModuleLayer.boot().findModule("jdk.management").isPresent()
        && ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
        && threads.isThreadAllocatedMemorySupported()) {
      return threads::getCurrentThreadAllocatedBytes;
    }
    return () -> -1;
  }
}
