package io.quadrille.internal.run;

import io.quadrille.Cursor;
import io.quadrille.Plan;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Query;
import io.quadrille.internal.store.Patterns;
import io.quadrille.internal.store.SystemQuads;
import io.quadrille.internal.text.Unicode;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.support.AbstractCursor;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The quads of some patterns, one after another. It uses the simple level, and so holds nothing.
 */
public final class PatternQuery implements Query<Quad> {
  private final Runner runner;
  private final List<QuadPattern> patterns;

  public PatternQuery(Runner runner, List<QuadPattern> patterns) {
    this.runner = runner;
    this.patterns = patterns;
  }

  @Override
  public Cursor<Quad> cursor() {
    return runner.start().handOver(Matches::new);
  }

  @Override
  public Optional<Quad> first() {
    try (Cursor<Quad> quads = cursor()) {
      return quads.hasNext() ? Optional.of(quads.next()) : Optional.empty();
    }
  }

  @Override
  public long count() {
    try (Stream<Quad> quads = stream()) {
      return quads.count();
    }
  }

  @Override
  public Plan explain() {
    long estimate;
    try (Run run = runner.start();
        IdReader ids = run.snapshot().ids(run.budget())) {
      estimate = patterns.stream().mapToLong(pattern -> Patterns.estimate(pattern, ids)).sum();
    }
    return new Plan("Match " + Unicode.abbreviate(patterns), estimate, count(), List.of());
  }

  @Override
  public Query<Quad> timeout(Duration timeout) {
    return new PatternQuery(runner.withTimeout(timeout), patterns);
  }

  @Override
  public Query<Quad> memoryBudget(long bytes) {
    return new PatternQuery(runner.withMemory(bytes), patterns);
  }

  private final class Matches extends AbstractCursor<Quad> {
    private final Run run;
    private int current = -1;
    private Cursor<Quad> quads = Cursor.of(Collections.emptyIterator());

    Matches(Run run) {
      this.run = run;
    }

    @Override
    protected @Nullable Quad fetch() {
      while (true) {
        run.budget().checkpoint();
        if (quads.hasNext()) {
          Quad quad = quads.next();
          if (SystemQuads.isVisible(quad, patterns.get(current))) {
            return quad;
          }
        } else if (++current < patterns.size()) {
          quads.close();
          quads = run.snapshot().match(patterns.get(current));
        } else {
          return null;
        }
      }
    }

    @Override
    protected void release() {
      try (run) {
        quads.close();
      }
    }
  }
}
