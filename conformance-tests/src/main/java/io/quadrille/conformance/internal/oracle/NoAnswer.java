package io.quadrille.conformance.internal.oracle;

import io.quadrille.QueryException;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The model cannot say what a case gives: the manual allows several answers, or it is too large.
 */
final class NoAnswer extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_ROWS = 8_000;

  NoAnswer(String reason) {
    super(reason, null, false, false);
  }

  /** Also empty for a query that is not valid, as one with a step left out may be. */
  static Optional<Case> orEmpty(Supplier<Case> answer) {
    try {
      return Optional.of(answer.get());
    } catch (NoAnswer | QueryException unusable) {
      return Optional.empty();
    }
  }

  static void ifTooMany(int rows) {
    if (rows > MOST_ROWS) {
      throw new NoAnswer("too many rows");
    }
  }
}
