package io.quadrille.internal.run;

import static java.util.Objects.requireNonNull;

import io.quadrille.Cursor;
import io.quadrille.Plan;
import io.quadrille.Quad;
import io.quadrille.Query;
import io.quadrille.Term;
import io.quadrille.internal.exec.Operator;
import io.quadrille.internal.plan.Catalog;
import io.quadrille.internal.plan.PlanNode;
import io.quadrille.internal.plan.Planner;
import io.quadrille.internal.shape.Column;
import io.quadrille.internal.shape.Projection;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A query that is planned and run on ids, and decoded last. */
public final class ShapeQuery<T> implements Query<T> {
  /** Makes results of rows. */
  public interface Shaper<T> {
    /** The shaper's function for rows with these names. It may keep the arrays that it is given. */
    RowReader<T> forNames(List<String> names);
  }

  /** Makes one result of a row's terms, of which an absent one is null. */
  public interface RowReader<T> {
    T read(@Nullable Term[] terms);
  }

  private final Runner runner;
  private final Supplier<Projection> query;
  private final Shaper<T> shaper;

  public ShapeQuery(Runner runner, Supplier<Projection> query, Shaper<T> shaper) {
    this.runner = runner;
    this.query = query;
    this.shaper = shaper;
  }

  /** Reads a row of a quad's four positions. */
  public static Quad quad(@Nullable Term[] terms) {
    return new Quad(
        requireNonNull(terms[0]), requireNonNull(terms[1]), requireNonNull(terms[2]), terms[3]);
  }

  @Override
  public Cursor<T> cursor() {
    return open(query.get());
  }

  @Override
  public Optional<T> first() {
    try (Cursor<T> results = open(query.get().firstRow())) {
      return results.hasNext() ? Optional.of(results.next()) : Optional.empty();
    }
  }

  @Override
  public long count() {
    return drain(query.get().withoutColumns()).actualRows();
  }

  @Override
  public Plan explain() {
    return drain(query.get()).explain();
  }

  @Override
  public Query<T> timeout(Duration timeout) {
    return new ShapeQuery<>(runner.withTimeout(timeout), query, shaper);
  }

  @Override
  public Query<T> memoryBudget(long bytes) {
    return new ShapeQuery<>(runner.withMemory(bytes), query, shaper);
  }

  private Cursor<T> open(Projection projection) {
    return runner
        .start()
        .handOver(
            run -> {
              Catalog catalog = run.catalog(projection.symbols());
              BitSet wanted = Column.slotsOf(projection.columns());
              Operator rows = new Planner(catalog).plan(projection.shape(), wanted).open(wanted);
              run.onClose(rows::close);
              return new ResultCursor<>(
                  run,
                  catalog.execution(),
                  rows,
                  projection.columns(),
                  shaper.forNames(projection.names()));
            });
  }

  /** Runs the query without decoding its rows, and returns the plan that counted them. */
  private PlanNode drain(Projection projection) {
    try (Run run = runner.start()) {
      BitSet wanted = Column.slotsOf(projection.columns());
      PlanNode plan =
          new Planner(run.catalog(projection.symbols())).plan(projection.shape(), wanted);
      try (Operator rows = plan.open(wanted)) {
        while (rows.next() != null) {
          run.checkAlive();
        }
      }
      return plan;
    }
  }
}
