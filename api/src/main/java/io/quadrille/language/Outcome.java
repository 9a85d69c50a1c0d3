package io.quadrille.language;

import io.quadrille.Commit;
import io.quadrille.Plan;
import java.util.List;
import java.util.Optional;

/**
 * How a query ended.
 *
 * @param results the number of results that were handed over
 * @param truncated whether the result limit kept back at least one more. Tell the user if it did
 * @param plans the plans of the traversals that ran, in order, if {@link QueryOptions#explained}
 *     asked for them; only the first {@value #MAX_PLANS}
 * @param commit what it changed, if it was a query that {@linkplain QueryLanguage#writes writes}
 */
public record Outcome(long results, boolean truncated, List<Plan> plans, Optional<Commit> commit) {
  /** The most plans that one query keeps, as a script may run any number of traversals. */
  public static final int MAX_PLANS = 100;

  public Outcome {
    plans = List.copyOf(plans);
  }

  /** The outcome of a query that only read. */
  public Outcome(long results, boolean truncated, List<Plan> plans) {
    this(results, truncated, plans, Optional.empty());
  }
}
