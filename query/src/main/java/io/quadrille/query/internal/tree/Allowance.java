package io.quadrille.query.internal.tree;

import io.quadrille.AbortedException;
import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.language.QueryOptions;
import io.quadrille.spi.Budget;
import java.time.Duration;
import java.util.Comparator;

/** The time and the memory of one query, from reading its text to its last result. */
public final class Allowance {
  /** A term with its string, and its entry in a collection. */
  private static final int TERM_BYTES = 104;

  private final Budget budget;
  private final long started;
  private final QueryOptions options;

  /** Starts the clock. */
  public Allowance(QueryOptions options) {
    this.options = options;
    this.budget = Budget.of(options.timeout().orElse(null), options.memoryBudget());
    this.started = System.nanoTime();
  }

  /** Memory that is charged bit by bit, and given back all at once. */
  public final class Charge implements AutoCloseable {
    private long held;

    private Charge() {}

    public void add(long bytes) {
      budget.reserve(bytes);
      held += bytes;
    }

    void add(Term term) {
      add(bytesOf(term));
    }

    void remove(Term term) {
      budget.release(bytesOf(term));
      held -= bytesOf(term);
    }

    long held() {
      return held;
    }

    void clear() {
      budget.release(held);
      held = 0;
    }

    @Override
    public void close() {
      clear();
    }
  }

  public Charge charge() {
    return new Charge();
  }

  /** Stops the query if it is out of time or interrupted. */
  void checkpoint() {
    budget.checkpoint();
  }

  /** The order of terms, for a sort that stops at the deadline. */
  Comparator<Term> termOrder() {
    return (left, right) -> {
      checkpoint();
      return left.compareTo(right);
    };
  }

  QueryOptions options() {
    return options;
  }

  long availableBytes() {
    return budget.available();
  }

  /** What is left of a time limit. Once that has passed, so has the budget's own. */
  Duration remaining(Duration timeout) {
    return timeout.minusNanos(System.nanoTime() - started);
  }

  /** A traversal knows only what was left for it, so this names the limit that the user set. */
  AbortedException restated(AbortedException aborted) {
    checkpoint();
    return aborted.reason() == AbortedException.Reason.MEMORY
        ? new AbortedException(
            aborted.reason(),
            "The query needs more than its memory budget of " + options.memoryBudget() + " bytes")
        : aborted;
  }

  static long characters(Term term) {
    return term instanceof Literal literal && !literal.isPlain()
        ? (long) term.text().length() + literal.datatype().text().length()
        : term.text().length();
  }

  private static long bytesOf(Term term) {
    return TERM_BYTES + 2 * characters(term);
  }
}
