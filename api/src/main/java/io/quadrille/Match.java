package io.quadrille;

import io.quadrille.internal.run.Runner;
import io.quadrille.internal.run.ShapeQuery;
import io.quadrille.internal.shape.MatchTranslator;
import io.quadrille.internal.step.Clauses;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * A join of quad patterns on their variables, with one row for each combination of quads.
 * Immutable, lazy and thread-safe.
 *
 * <p>Whatever order they are called in, the clauses apply as: {@link #values} and {@link #filter},
 * {@link #select}, {@link #distinct}, {@link #orderBy}, {@link #skip}, {@link #limit}. Values and
 * filters add up, and any other clause replaces its earlier self. A variable that no pattern has is
 * a {@link QueryException}.
 */
public final class Match implements Query<Row> {
  private final Runner runner;
  private final Clauses clauses;

  Match(Runner runner, Clauses clauses) {
    this.runner = runner;
    this.clauses = clauses;
  }

  /** Keeps rows in which the variable's term is one of these, which are looked up in batches. */
  public Match values(Variable variable, Collection<? extends Term> terms) {
    return new Match(runner, clauses.values(variable, terms));
  }

  /** Keeps rows in which the variable's term passes the filter. */
  public Match filter(Variable variable, Filter filter) {
    return new Match(runner, clauses.filter(variable, filter));
  }

  /** Keeps only these variables in each row. Rows that become equal are still all there. */
  public Match select(Variable... variables) {
    return new Match(runner, clauses.select(List.of(variables)));
  }

  /** Keeps one of each set of equal rows. */
  public Match distinct() {
    return new Match(runner, clauses.withoutRepeats());
  }

  /** Sorts by these selected variables, and then by the others in the order of their names. */
  public Match orderBy(Variable... variables) {
    return new Match(runner, clauses.orderBy(List.of(variables)));
  }

  /** Drops this many rows. */
  public Match skip(long count) {
    return new Match(runner, clauses.range(Math.max(0, count), clauses.limit()));
  }

  /** Keeps at most this many rows. 0 or less keeps all. */
  public Match limit(long count) {
    return new Match(runner, clauses.range(clauses.skip(), count > 0 ? count : Long.MAX_VALUE));
  }

  @Override
  public Cursor<Row> cursor() {
    return rows().cursor();
  }

  @Override
  public Optional<Row> first() {
    return rows().first();
  }

  @Override
  public long count() {
    return rows().count();
  }

  @Override
  public Plan explain() {
    return rows().explain();
  }

  @Override
  public Match timeout(Duration timeout) {
    return new Match(runner.withTimeout(timeout), clauses);
  }

  @Override
  public Match memoryBudget(long bytes) {
    return new Match(runner.withMemory(bytes), clauses);
  }

  private Query<Row> rows() {
    return new ShapeQuery<>(
        runner, () -> MatchTranslator.translate(clauses), names -> terms -> new Row(names, terms));
  }
}
