package io.quadrille.conformance.internal.harness;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs a random check from fixed seeds, and names the seed that fails. */
public final class Seeds {
  private static final String FIRST = "quadrille.conformance.seed";
  private static final String EFFORT = "quadrille.conformance.effort";

  private Seeds() {}

  /** Runs the check once for each of {@code rounds} seeds, times the effort that is asked for. */
  public static void forEach(int rounds, Consumer<Random> check) {
    long first = Long.getLong(FIRST, 1);
    long end = first + (long) rounds * Math.max(1, Integer.getInteger(EFFORT, 1));
    for (long seed = first; seed < end; seed++) {
      // Neighbouring seeds would give Random nearly the same first numbers.
      Random random = new Random(new SplittableRandom(seed).nextLong());
      String repeat = "Repeat with -D" + FIRST + "=" + seed;
      inCase(() -> repeat, () -> check.accept(random));
    }
  }

  /** Puts the case in front of the message of any failure. */
  public static void inCase(Supplier<String> description, Runnable check) {
    try {
      check.run();
    } catch (AssertionError | RuntimeException failure) {
      String problem =
          failure instanceof AssertionError ? failure.getMessage() : failure.toString();
      throw new AssertionError(description.get() + "\n" + problem, failure);
    }
  }
}
