package io.quadrille;

import io.quadrille.internal.copy.Digester;
import io.quadrille.internal.run.FixedSource;
import io.quadrille.internal.run.PatternQuery;
import io.quadrille.internal.run.Run;
import io.quadrille.internal.run.Runner;
import io.quadrille.internal.run.Source;
import io.quadrille.internal.step.Chain;
import io.quadrille.internal.step.Clauses;
import io.quadrille.internal.store.Patterns;
import io.quadrille.internal.store.SystemQuads;
import java.util.Collection;
import java.util.List;

/** The reading half that a graph, a snapshot and an update share. */
abstract class View implements GraphView {
  private final Source source;
  private final Runner runner;

  View(Source source) {
    this.source = source;
    this.runner = Runner.on(source);
  }

  @Override
  public Traversal v(Term... starts) {
    return starts.length == 0 ? new Traversal(runner, Chain.EMPTY) : v(List.of(starts));
  }

  @Override
  public Traversal v(Collection<? extends Term> starts) {
    return new Traversal(runner, Chain.startingAt(List.copyOf(starts)));
  }

  @Override
  public Match match(QuadPattern... patterns) {
    return new Match(runner, Clauses.of(List.of(patterns)));
  }

  @Override
  public Query<Quad> quads(QuadPattern pattern) {
    return new PatternQuery(runner, List.of(Patterns.requireNoVariables(pattern)));
  }

  @Override
  public Query<Quad> export() {
    return new PatternQuery(runner, List.of(SystemQuads.PATTERN, QuadPattern.ALL));
  }

  @Override
  public GraphSnapshot snapshot() {
    return new FixedView(new FixedSource(source));
  }

  @Override
  public boolean contains(Quad quad) {
    return quads(QuadPattern.exactly(quad)).first().isPresent();
  }

  @Override
  public Stats stats() {
    try (Run run = runner.start()) {
      return run.stats();
    }
  }

  @Override
  public Digest digest() {
    return Digester.of(this);
  }
}
