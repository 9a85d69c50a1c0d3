package io.quadrille.language;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The limits of a query, and what it hands back. Immutable. */
public final class QueryOptions {
  /** The result limit unless another is given. */
  public static final long DEFAULT_LIMIT = 100;

  /** 100 results as JSON, 30 seconds, a quarter of the largest heap, and no plans. */
  public static final QueryOptions DEFAULT =
      new QueryOptions(
          DEFAULT_LIMIT,
          Duration.ofSeconds(30),
          Runtime.getRuntime().maxMemory() / 4,
          ResultStyle.JSON,
          false);

  private final long limit;
  private final @Nullable Duration timeout;
  private final long memoryBudget;
  private final ResultStyle style;
  private final boolean explained;

  private QueryOptions(
      long limit,
      @Nullable Duration timeout,
      long memoryBudget,
      ResultStyle style,
      boolean explained) {
    this.limit = limit;
    this.timeout = timeout;
    this.memoryBudget = memoryBudget;
    this.style = style;
    this.explained = explained;
  }

  /** These options with a limit on the number of results. 0 or less is none. */
  public QueryOptions withLimit(long results) {
    return new QueryOptions(
        results > 0 ? results : Long.MAX_VALUE, timeout, memoryBudget, style, explained);
  }

  /** These options with a time limit for the whole query. Zero or less is none. */
  public QueryOptions withTimeout(Duration time) {
    Duration positive = time.isZero() || time.isNegative() ? null : time;
    return new QueryOptions(limit, positive, memoryBudget, style, explained);
  }

  /** These options with a limit on the memory that the query holds. Its results do not count. */
  public QueryOptions withMemoryBudget(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("A memory budget cannot be negative: " + bytes);
    }
    return new QueryOptions(limit, timeout, bytes, style, explained);
  }

  public QueryOptions withStyle(ResultStyle terms) {
    return new QueryOptions(limit, timeout, memoryBudget, requireNonNull(terms), explained);
  }

  /** These options, asking for {@link Outcome#plans}. The results are handed over all the same. */
  public QueryOptions withExplain() {
    return new QueryOptions(limit, timeout, memoryBudget, style, true);
  }

  /** The most results to hand over; {@link Long#MAX_VALUE} if there is no limit. */
  public long limit() {
    return limit;
  }

  public Optional<Duration> timeout() {
    return Optional.ofNullable(timeout);
  }

  public long memoryBudget() {
    return memoryBudget;
  }

  public ResultStyle style() {
    return style;
  }

  public boolean explained() {
    return explained;
  }
}
