package io.quadrille.language;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The limits of a query, what it may do, and what it hands back. Immutable. */
public final class QueryOptions {
  /** The result limit unless another is given. */
  public static final long DEFAULT_LIMIT = 100;

  /** 100 results as JSON, 30 seconds, a quarter of the largest heap, and only reading the graph. */
  public static final QueryOptions DEFAULT =
      new QueryOptions(
          DEFAULT_LIMIT,
          Duration.ofSeconds(30),
          Runtime.getRuntime().maxMemory() / 4,
          ResultStyle.JSON,
          Set.of());

  private enum Switch {
    EXPLAIN,
    CHANGES,
    REMOTE_ACCESS
  }

  private final long limit;
  private final @Nullable Duration timeout;
  private final long memoryBudget;
  private final ResultStyle style;
  private final Set<Switch> switches;

  private QueryOptions(
      long limit,
      @Nullable Duration timeout,
      long memoryBudget,
      ResultStyle style,
      Set<Switch> switches) {
    this.limit = limit;
    this.timeout = timeout;
    this.memoryBudget = memoryBudget;
    this.style = style;
    this.switches = switches;
  }

  /** These options with a limit on the number of results. 0 or less is none. */
  public QueryOptions withLimit(long results) {
    return new QueryOptions(
        results > 0 ? results : Long.MAX_VALUE, timeout, memoryBudget, style, switches);
  }

  /** These options with a time limit for the whole query. Zero or less is none. */
  public QueryOptions withTimeout(Duration time) {
    Duration positive = time.isZero() || time.isNegative() ? null : time;
    return new QueryOptions(limit, positive, memoryBudget, style, switches);
  }

  /** These options with a limit on the memory that the query holds. Its results do not count. */
  public QueryOptions withMemoryBudget(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("A memory budget cannot be negative: " + bytes);
    }
    return new QueryOptions(limit, timeout, bytes, style, switches);
  }

  public QueryOptions withStyle(ResultStyle terms) {
    return new QueryOptions(limit, timeout, memoryBudget, requireNonNull(terms), switches);
  }

  /** These options, asking for {@link Outcome#plans}. The results are handed over all the same. */
  public QueryOptions withExplain() {
    return with(Switch.EXPLAIN);
  }

  /** These options, letting a query change the graph. */
  public QueryOptions withChanges() {
    return with(Switch.CHANGES);
  }

  /**
   * These options, letting a query read from other servers, as SPARQL's {@code SERVICE} and {@code
   * LOAD} do. It can then reach whatever this process can, so it must be trusted.
   */
  public QueryOptions withRemoteAccess() {
    return with(Switch.REMOTE_ACCESS);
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
    return switches.contains(Switch.EXPLAIN);
  }

  public boolean allowsChanges() {
    return switches.contains(Switch.CHANGES);
  }

  public boolean allowsRemoteAccess() {
    return switches.contains(Switch.REMOTE_ACCESS);
  }

  private QueryOptions with(Switch added) {
    Set<Switch> more = EnumSet.of(added);
    more.addAll(switches);
    return new QueryOptions(limit, timeout, memoryBudget, style, more);
  }
}
