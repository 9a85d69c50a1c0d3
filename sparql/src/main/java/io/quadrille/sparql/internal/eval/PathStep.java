package io.quadrille.sparql.internal.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.rdf4j.collection.factory.api.CollectionFactory;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.common.iteration.LookAheadIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MutableBindingSet;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/**
 * Walks a path with {@code *}, {@code +} or {@code ?}, breadth first, from an end that is known.
 * RDF4J's own walk runs on from one named graph into another, and miscounts nested paths.
 */
final class PathStep implements QueryEvaluationStep {
  private final Strategy strategy;
  private final ArbitraryLengthPath path;
  private final QueryEvaluationContext context;

  /** The query's own context has no room for the variables of a hop. */
  private final QueryEvaluationContext hopContext;

  private @Nullable Hop forwards;
  private @Nullable Hop backwards;

  PathStep(Strategy strategy, ArbitraryLengthPath path, QueryEvaluationContext context) {
    this.strategy = strategy;
    this.path = path;
    this.context = context;
    this.hopContext = new QueryEvaluationContext.Minimal(context.getDataset());
  }

  @Override
  public CloseableIteration<BindingSet> evaluate(BindingSet outer) {
    Var subject = path.getSubjectVar();
    Var object = path.getObjectVar();
    Var graph = path.getContextVar();
    if (isRuledOut(subject, outer)
        || isRuledOut(object, outer)
        || (graph != null && isRuledOut(graph, outer))) {
      return EMPTY_ITERATION;
    }
    if (graph != null && valueOf(graph, outer) == null) {
      Stream<BindingSet> rows =
          strategy.namedGraphs().stream().map(name -> with(outer, graph, name));
      return new LoopJoin(new CloseableIteratorIteration<>(rows.iterator()), this, Pairing.INNER);
    }
    Value start = valueOf(subject, outer);
    Value end = valueOf(object, outer);
    if (start != null) {
      return new Walk(forwards(), with(outer, subject, start), start, object);
    }
    if (end != null) {
      return new Walk(backwards(), with(outer, object, end), end, subject);
    }
    return new LoopJoin(new Starts(outer), this, Pairing.INNER);
  }

  private Hop forwards() {
    if (forwards == null) {
      forwards = new Hop(strategy, path, path.getSubjectVar(), path.getObjectVar(), hopContext);
    }
    return forwards;
  }

  private Hop backwards() {
    if (backwards == null) {
      backwards = new Hop(strategy, path, path.getObjectVar(), path.getSubjectVar(), hopContext);
    }
    return backwards;
  }

  /** As on RDF4J's stores, no path leads to a variable whose BIND has failed. */
  private static boolean isRuledOut(Var variable, BindingSet row) {
    Value bound = row.getValue(variable.getName());
    return bound == null
        ? row.hasBinding(variable.getName())
        : variable.hasValue() && !bound.equals(variable.getValue());
  }

  private static @Nullable Value valueOf(Var variable, BindingSet row) {
    return variable.hasValue() ? variable.getValue() : row.getValue(variable.getName());
  }

  private BindingSet with(BindingSet row, Var variable, Value value) {
    if (variable.isConstant() || value.equals(row.getValue(variable.getName()))) {
      return row;
    }
    MutableBindingSet extended = context.createBindingSet(row);
    extended.setBinding(variable.getName(), value);
    return extended;
  }

  /** All that a hop needs of an outer row. */
  private BindingSet graphOf(BindingSet outer) {
    QueryBindingSet row = new QueryBindingSet();
    Var graph = path.getContextVar();
    if (graph != null && !graph.hasValue()) {
      row.setBinding(graph.getName(), outer.getValue(graph.getName()));
    }
    return row;
  }

  /** An outer row with each node that a path may start from, once. */
  private final class Starts extends LookAheadIteration<BindingSet> {
    private final CollectionFactory collections = strategy.getCollectionFactory().get();
    private final Set<Value> seen = collections.createValueSet();
    private final BindingSet outer;
    private final CloseableIteration<BindingSet> links;
    private @Nullable Value object;

    Starts(BindingSet outer) {
      this.outer = outer;
      this.links =
          path.getMinLength() == 0
              ? new PatternStep(strategy, anyTriple(), hopContext).evaluate(graphOf(outer))
              : forwards().fromAnywhere(graphOf(outer));
    }

    @Override
    protected @Nullable BindingSet getNextElement() {
      for (Value node = nextNode(); node != null; node = nextNode()) {
        if (seen.add(node)) {
          return with(outer, path.getSubjectVar(), node);
        }
      }
      return null;
    }

    @Override
    protected void handleClose() {
      try (collections) {
        links.close();
      }
    }

    private @Nullable Value nextNode() {
      Value node = object;
      object = null;
      if (node != null || !links.hasNext()) {
        return node;
      }
      BindingSet link = links.next();
      object = path.getMinLength() == 0 ? link.getValue(Hop.TO) : null;
      return link.getValue(Hop.FROM);
    }

    private StatementPattern anyTriple() {
      Var graph = path.getContextVar();
      return new StatementPattern(
          path.getScope(),
          new Var(Hop.FROM),
          new Var("any predicate"),
          new Var(Hop.TO),
          graph == null ? null : graph.clone());
    }
  }

  /** An outer row with each node that is reached from one, at the far end. */
  private final class Walk extends LookAheadIteration<BindingSet> {
    private final CollectionFactory collections = strategy.getCollectionFactory().get();
    private final Set<Value> reached = collections.createValueSet();
    private final Hop hop;
    private final BindingSet outer;
    private final Value origin;
    private final Var farEnd;
    private final @Nullable Value goal;
    private List<Value> frontier = new ArrayList<>();
    private CloseableIteration<BindingSet> hops = EMPTY_ITERATION;

    Walk(Hop hop, BindingSet outer, Value origin, Var farEnd) {
      this.hop = hop;
      this.outer = outer;
      this.origin = origin;
      this.farEnd = farEnd;
      this.goal = valueOf(farEnd, outer);
      frontier.add(origin);
    }

    @Override
    protected @Nullable BindingSet getNextElement() {
      while (goal == null || !reached.contains(goal)) {
        Value node = nextNode();
        if (node == null) {
          return null;
        }
        if (goal == null || goal.equals(node)) {
          return with(outer, farEnd, node);
        }
      }
      return null;
    }

    @Override
    protected void handleClose() {
      try (collections) {
        hops.close();
      }
    }

    private @Nullable Value nextNode() {
      if (path.getMinLength() == 0 && reached.add(origin)) {
        return origin;
      }
      while (true) {
        while (hops.hasNext()) {
          Value node = hops.next().getValue(Hop.TO);
          if (reached.add(node)) {
            if (!(path instanceof ZeroOrOnePath) && !node.equals(origin)) {
              frontier.add(node);
            }
            return node;
          }
        }
        if (frontier.isEmpty()) {
          return null;
        }
        hops.close();
        hops = hop.from(frontier, graphOf(outer));
        frontier = new ArrayList<>();
      }
    }
  }
}
