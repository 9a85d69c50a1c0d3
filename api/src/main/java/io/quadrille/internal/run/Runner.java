package io.quadrille.internal.run;

import static java.util.Objects.requireNonNull;

import io.quadrille.QueryException;
import io.quadrille.spi.Budget;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The source and the limits that a query will run with. */
public record Runner(@Nullable Source source, @Nullable Duration timeout, long memoryBytes) {
  private static final long DEFAULT_MEMORY = Runtime.getRuntime().maxMemory() / 4;

  /** For a morphism. */
  public static final Runner UNBOUND = new Runner(null, null, DEFAULT_MEMORY);

  public static Runner on(Source source) {
    return new Runner(source, null, DEFAULT_MEMORY);
  }

  public Runner withTimeout(Duration limit) {
    return new Runner(source, requireNonNull(limit, "timeout"), memoryBytes);
  }

  public Runner withMemory(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("A memory budget cannot be negative: " + bytes);
    }
    return new Runner(source, timeout, bytes);
  }

  public Run start() {
    if (source == null) {
      throw new QueryException(
          "A morphism has no graph to run on; pass it to a traversal, as in graph.v().follow(morphism)");
    }
    Budget budget = Budget.of(timeout, memoryBytes);
    budget.alsoCheck(source::checkOpen);
    budget.checkpoint();
    return new Run(source, budget);
  }
}
