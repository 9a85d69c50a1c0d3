package io.quadrille.conformance.internal.harness;

/**
 * How much the tests do. Above 1 they take more seeds. Below 1, for a slow store, they also shrink
 * their rounds and their data, but every test still runs and asserts.
 */
public final class Effort {
  public static final String PROPERTY = "quadrille.conformance.effort";

  /** Enough quads to be more than one batch. */
  public static final int PAST_A_BATCH = 1_100;

  private Effort() {}

  public static double value() {
    String text = System.getProperty(PROPERTY, "1");
    if (!text.matches("[0-9]{0,6}\\.?[0-9]{1,6}") || Double.parseDouble(text) == 0) {
      throw new IllegalArgumentException(
          PROPERTY + " must be a number above 0, such as 0.2 or 10, and not '" + text + "'");
    }
    return Double.parseDouble(text);
  }

  /** The usual amount, or its share of a lesser effort, but never less than the least. */
  public static int share(int usual, int least) {
    return (int) Math.max(least, Math.round(usual * Math.min(1, value())));
  }
}
