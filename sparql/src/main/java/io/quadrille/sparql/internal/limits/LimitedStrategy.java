package io.quadrille.sparql.internal.limits;

import io.quadrille.Cursor;
import io.quadrille.GraphView;
import io.quadrille.Match;
import io.quadrille.Query;
import io.quadrille.sparql.internal.eval.SortMeter;
import io.quadrille.sparql.internal.eval.Strategy;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.rdf4j.collection.factory.api.CollectionFactory;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Regex;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.algebra.evaluation.iterator.GroupIterator;
import org.eclipse.rdf4j.query.algebra.evaluation.iterator.SPARQLMinusIteration;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/** Evaluates a query within an allowance. Closing gives back all that the query was charged. */
public class LimitedStrategy extends Strategy implements AutoCloseable {
  /** A smaller value is within what is allowed for the row that it is computed for. */
  private static final int LARGE_VALUE_BYTES = 4096;

  protected final Allowance allowance;
  private final Allowance.Charge total;
  private final IdentityHashMap<QueryModelNode, Allowance.Charge> latestValues =
      new IdentityHashMap<>();
  private final IdentityHashMap<QueryModelNode, ChargedGroups> groupings = new IdentityHashMap<>();
  private Sizes sizes = Sizes.inQuery(new SingletonSet());

  /** The graph must not change. */
  public LimitedStrategy(GraphView graph, @Nullable Dataset dataset, Allowance allowance) {
    super(graph, dataset, null);
    this.allowance = allowance;
    this.total = allowance.charge();
  }

  @Override
  public final void close() {
    total.close();
  }

  @Override
  public QueryEvaluationStep precompile(TupleExpr expression, QueryEvaluationContext context) {
    allowance.step();
    if (expression instanceof QueryRoot root) {
      sizes = Sizes.inQuery(root);
    }
    QueryEvaluationStep step = super.precompile(expression, context);
    return outer -> new WatchedRows(step.evaluate(outer), allowance);
  }

  @Override
  public QueryValueEvaluationStep precompile(ValueExpr expression, QueryEvaluationContext context) {
    allowance.step();
    QueryValueEvaluationStep step = super.precompile(expression, context);
    if (expression.getParentNode() instanceof AggregateOperator aggregate) {
      return gathered(aggregate, checked(expression, step));
    }
    boolean given = expression instanceof Var || expression instanceof ValueConstant;
    if (given && !Numbers.areReadBy(expression.getParentNode())) {
      return step;
    }
    QueryValueEvaluationStep checked = checked(expression, step);
    return step.isConstant()
        ? new QueryValueEvaluationStep.ConstantQueryValueEvaluationStep(
            checked.evaluate(EmptyBindingSet.getInstance()))
        : checked;
  }

  @Override
  public Supplier<CollectionFactory> getCollectionFactory() {
    return () -> new ChargedCollections(charge(), sizes);
  }

  @Override
  protected Optional<Function<Value[], Value>> replacement(
      String name, Function<Value[], Value> call) {
    return Functions.limited(name, call, allowance).or(() -> super.replacement(name, call));
  }

  @Override
  protected QueryValueEvaluationStep prepare(Regex call, QueryEvaluationContext context) {
    List<ValueExpr> arguments =
        Stream.of(call.getArg(), call.getPatternArg(), call.getFlagsArg())
            .filter(Objects::nonNull)
            .toList();
    return calling(new RegexCall(allowance)::matches, arguments, context);
  }

  @Override
  protected SortMeter sortMeter() {
    return new ChargedSort(allowance, charge(), sizes);
  }

  @Override
  protected QueryEvaluationStep prepare(Group group, QueryEvaluationContext context) {
    ChargedGroups collections = new ChargedGroups(charge(), sizes, group);
    groupings.put(group, collections);
    return outer ->
        new GroupIterator(
            this, group, outer, 0, context, tripleSource.getValueFactory(), collections);
  }

  @Override
  protected QueryEvaluationStep prepare(Difference minus, QueryEvaluationContext context) {
    QueryEvaluationStep left = precompile(minus.getLeftArg(), context);
    QueryEvaluationStep right = precompile(minus.getRightArg(), context);
    return outer -> {
      Allowance.Charge charge = charge();
      return new SPARQLMinusIteration(
          left.evaluate(outer), new QueryEvaluationStep.DelayedEvaluationIteration(right, outer)) {
        @Override
        protected Set<BindingSet> makeSet(CloseableIteration<BindingSet> rows) {
          Set<BindingSet> excluded = new HashSet<>();
          while (rows.hasNext()) {
            BindingSet row = rows.next();
            if (excluded.add(row)) {
              // RDF4J goes on to index each row by each of its values.
              charge.add(sizes.of(row) + (long) Sizes.ENTRY * row.size());
            }
          }
          return excluded;
        }

        @Override
        protected void handleClose() {
          try (charge) {
            super.handleClose();
          }
        }
      };
    };
  }

  @Override
  protected QueryEvaluationStep held(QueryEvaluationStep input, long rows) {
    return outer -> new HeldRows(input.evaluate(outer), allowance, charge(), sizes, rows);
  }

  @Override
  protected <T> Cursor<T> open(Query<T> query) {
    return allowance.limited(query).cursor();
  }

  @Override
  protected long count(Match rows) {
    return allowance.limited(rows).count();
  }

  /** A charge that ends with this query at the latest. */
  protected final Allowance.Charge charge() {
    return total.part();
  }

  protected final Sizes sizes() {
    return sizes;
  }

  /** An expression is charged for the last large value that it made, which a row may still hold. */
  private QueryValueEvaluationStep checked(ValueExpr expression, QueryValueEvaluationStep step) {
    boolean computes = !(expression instanceof Var);
    return row -> {
      allowance.step();
      Value value = step.evaluate(row);
      Numbers.check(value);
      long bytes = computes ? Sizes.of(value) : 0;
      if (bytes > LARGE_VALUE_BYTES) {
        latestValues.computeIfAbsent(expression, unused -> charge()).set(bytes);
      }
      return value;
    };
  }

  private QueryValueEvaluationStep gathered(
      AggregateOperator aggregate, QueryValueEvaluationStep argument) {
    ChargedGroups groups = groupings.get(aggregate.getParentNode().getParentNode());
    if (groups == null) {
      return argument;
    }
    return row -> {
      Value value = argument.evaluate(row);
      if (value != null) {
        groups.gathers(aggregate, value);
      }
      return value;
    };
  }
}
