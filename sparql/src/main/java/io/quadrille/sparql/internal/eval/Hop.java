package io.quadrille.sparql.internal.eval;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.ProjectionElemList;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;
import org.jspecify.annotations.Nullable;

/** What a path repeats, compiled to lead from one of its ends to the other. */
final class Hop {
  /** No variable of SPARQL has a space in its name. */
  static final String FROM = "from node";

  static final String TO = "to node";

  private final Strategy strategy;
  private final QueryEvaluationStep step;
  private final @Nullable PatternJoin join;

  Hop(
      Strategy strategy,
      ArbitraryLengthPath path,
      Var from,
      Var to,
      QueryEvaluationContext context) {
    Set<String> known = new HashSet<>(Set.of(FROM));
    if (path.getContextVar() != null) {
      known.add(path.getContextVar().getName());
    }
    ProjectionElemList read = new ProjectionElemList(new ProjectionElem(TO));
    known.forEach(name -> read.addElement(new ProjectionElem(name)));
    Projection ends = new Projection(path.getPathExpression().clone(), read);
    ends.getArg().visit(new Renaming(Map.of(from.getName(), FROM, to.getName(), TO)));
    Strategy.arrangeJoins(new QueryRoot(ends), known);
    this.strategy = strategy;
    this.step = strategy.precompile(ends.getArg(), context);
    this.join = strategy.joinOrNull(ends.getArg(), context);
  }

  /** A row for each hop from any node. The given row binds the graph, if that is a variable. */
  CloseableIteration<BindingSet> fromAnywhere(BindingSet graph) {
    return step.evaluate(graph);
  }

  /** A row for each hop from these nodes. */
  CloseableIteration<BindingSet> from(List<Value> nodes, BindingSet graph) {
    CloseableIteration<BindingSet> starts =
        new CloseableIteratorIteration<>(nodes.stream().map(node -> start(node, graph)).iterator());
    return join == null || nodes.size() == 1
        ? new LoopJoin(starts, step, Pairing.INNER)
        : new BatchJoin(strategy, starts, join, Pairing.INNER);
  }

  private static BindingSet start(Value node, BindingSet graph) {
    QueryBindingSet row = new QueryBindingSet(graph);
    row.setBinding(FROM, node);
    return row;
  }

  /** Renames subjects and objects only, as a predicate or the graph may also be an end. */
  private static final class Renaming extends AbstractQueryModelVisitor<RuntimeException> {
    private final Map<String, String> names;

    Renaming(Map<String, String> names) {
      this.names = names;
    }

    @Override
    public void meet(StatementPattern pattern) {
      rename(pattern.getSubjectVar());
      rename(pattern.getObjectVar());
    }

    @Override
    public void meet(ArbitraryLengthPath inner) {
      rename(inner.getSubjectVar());
      rename(inner.getObjectVar());
      inner.getPathExpression().visit(this);
    }

    private void rename(Var end) {
      String name = names.get(end.getName());
      if (name != null) {
        end.replaceWith(new Var(name));
      }
    }
  }
}
