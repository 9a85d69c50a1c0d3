package io.quadrille.sparql.internal.limits;

import io.quadrille.AbortedException;
import io.quadrille.Match;
import io.quadrille.Plan;
import io.quadrille.Query;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryOptions;
import io.quadrille.spi.Budget;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The time and the memory of one query or update, for the thread that runs it. */
public final class Allowance {
  /** Reading the clock costs about as much as a cheap step does. */
  private static final int STEPS_PER_CHECK = 16;

  private final QueryOptions options;
  private final long started = System.nanoTime();
  private final Budget budget;
  private final List<Plan> plans = new ArrayList<>();
  private int steps;

  /** Starts the clock. */
  public Allowance(QueryOptions options) {
    this.options = options;
    this.budget = Budget.of(options.timeout().orElse(null), options.memoryBudget());
  }

  /** Memory that is charged bit by bit. Closing gives it all back, and it can then start anew. */
  public final class Charge implements AutoCloseable {
    private final @Nullable Charge whole;
    private long held;

    private Charge(@Nullable Charge whole) {
      this.whole = whole;
    }

    /** A negative amount gives memory back. */
    public void add(long bytes) {
      if (whole != null) {
        whole.add(bytes);
      } else if (bytes > 0) {
        budget.reserve(bytes);
      } else {
        budget.release(-bytes);
      }
      held += bytes;
    }

    public void set(long bytes) {
      add(bytes - held);
    }

    /** A charge that counts towards this one, and must not be used once this one is closed. */
    public Charge part() {
      return new Charge(this);
    }

    @Override
    public void close() {
      set(0);
    }
  }

  public Charge charge() {
    return new Charge(null);
  }

  /** Stops the query unless there is room for something that it needs for a moment. */
  public void require(long bytes) {
    budget.reserve(bytes);
    budget.release(bytes);
  }

  /** Stops the query if it is out of time or interrupted. */
  public void checkpoint() {
    budget.checkpoint();
  }

  /** A checkpoint that is cheap enough for each small step of a loop. */
  public void step() {
    if (++steps % STEPS_PER_CHECK == 0) {
      budget.checkpoint();
    }
  }

  /** Any thread may ask this. */
  public boolean isOverdue() {
    return budget.isOverdue();
  }

  public QueryOptions options() {
    return options;
  }

  /** A read of the graph within what is left. The plan of a join is kept if that was asked for. */
  public <T> Query<T> limited(Query<T> query) {
    if (options.explained() && query instanceof Match && plans.size() < Outcome.MAX_PLANS) {
      plans.add(withinWhatIsLeft(query).explain());
    }
    return withinWhatIsLeft(query);
  }

  public List<Plan> plans() {
    return plans;
  }

  /** A read knows only what was left for it, so this names the limit that the user set. */
  public AbortedException restated(AbortedException aborted) {
    if (aborted.reason() == AbortedException.Reason.MEMORY) {
      return new AbortedException(
          aborted.reason(),
          "The query needs more than its memory budget of " + options.memoryBudget() + " bytes");
    }
    checkpoint();
    return aborted;
  }

  private <T> Query<T> withinWhatIsLeft(Query<T> query) {
    Query<T> bounded = query.memoryBudget(budget.available());
    return options
        .timeout()
        .map(timeout -> bounded.timeout(timeout.minusNanos(System.nanoTime() - started)))
        .orElse(bounded);
  }
}
