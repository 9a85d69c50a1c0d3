package io.quadrille.query.internal.gizmo;

import io.quadrille.query.internal.sandbox.Watchdog;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands results to the caller, up to the one limit that a query has. */
final class Output {
  private final long limit;
  private final Consumer<@Nullable Object> results;
  private final Watchdog watchdog;
  private long count;
  private boolean truncated;

  Output(long limit, Consumer<@Nullable Object> results, Watchdog watchdog) {
    this.limit = limit;
    this.results = results;
    this.watchdog = watchdog;
  }

  void add(Object result) {
    if (count == limit) {
      truncated = true;
      return;
    }
    count++;
    try {
      results.accept(result);
    } catch (RuntimeException failure) {
      throw watchdog.halt(failure);
    }
  }

  /** How many results are worth finding: those that fit, and one to prove that there are more. */
  long wanted() {
    return limit == Long.MAX_VALUE ? limit : limit - count + 1;
  }

  long count() {
    return count;
  }

  boolean isTruncated() {
    return truncated;
  }
}
