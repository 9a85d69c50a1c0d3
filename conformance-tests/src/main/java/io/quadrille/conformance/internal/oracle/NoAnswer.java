package io.quadrille.conformance.internal.oracle;

/**
 * The model cannot say what a case gives: the manual allows several answers, or it is too large.
 */
final class NoAnswer extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_ROWS = 8_000;

  NoAnswer(String reason) {
    super(reason, null, false, false);
  }

  static void ifTooMany(int rows) {
    if (rows > MOST_ROWS) {
      throw new NoAnswer("too many rows");
    }
  }
}
