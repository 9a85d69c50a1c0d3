package io.quadrille.conformance.internal.harness;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.opentest4j.TestAbortedException;

/** Runs a random check from fixed seeds, and names the seed that fails. */
public final class Seeds {
  private static final String FIRST = "quadrille.conformance.seed";

  private Seeds() {}

  /** One seed for each of so many rounds, times the effort that is asked for. */
  public static LongStream of(int rounds) {
    return exactly(Math.max(1, Math.round(rounds * Effort.value())));
  }

  public static LongStream exactly(long count) {
    long first = Long.getLong(FIRST, 1);
    return LongStream.range(first, first + count);
  }

  public static void forEach(int rounds, Consumer<Random> check) {
    of(rounds).forEach(seed -> run(seed, check));
  }

  public static void run(long seed, Consumer<Random> check) {
    // Neighbouring seeds would give Random nearly the same first numbers.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    // A lesser effort draws fewer cases from the same seed, and so other ones.
    String effort = Effort.value() < 1 ? " -D" + Effort.PROPERTY + "=" + Effort.value() : "";
    inCase(() -> "Repeat with -D" + FIRST + "=" + seed + effort, () -> check.accept(random));
  }

  /** Puts the case in front of the message of any failure. */
  public static void inCase(Supplier<String> description, Runnable check) {
    try {
      check.run();
    } catch (TestAbortedException notTested) {
      throw notTested;
    } catch (AssertionError | RuntimeException failure) {
      throw new AssertionError(description.get() + "\n" + problem(failure), failure);
    }
  }

  /** What an assertion says, or what was thrown and where. */
  public static String problem(Throwable failure) {
    if (failure instanceof AssertionError) {
      return String.valueOf(failure.getMessage());
    }
    for (StackTraceElement frame : failure.getStackTrace()) {
      if (!frame.getClassName().matches("(java|jdk|sun|org\\.junit)\\..*")) {
        return failure + "\n  thrown by " + frame;
      }
    }
    return failure.toString();
  }
}
