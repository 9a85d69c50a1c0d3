package io.quadrille.spi.support;

/**
 * Reading ahead into the processor's cache. A look-up in a large store mostly waits for memory, one
 * miss after another. A short loop that only reads what a batch of look-ups will need has many
 * misses under way at once. Java has no instruction for that, so the loop sums what it reads and
 * hands the sum to {@link #keep}.
 */
public final class Prefetch {
  /** Any number will do that a sum is hardly ever equal to. */
  private static final int RARE = 0x5a17c3e9;

  @SuppressWarnings("UnusedVariable") // Writing it is what the compiler cannot drop.
  private static volatile boolean seen;

  private Prefetch() {}

  /** Makes the compiler keep the reads behind a sum. It writes nothing that threads contend for. */
  public static void keep(int sum) {
    if (sum == RARE) {
      seen = true;
    }
  }
}
