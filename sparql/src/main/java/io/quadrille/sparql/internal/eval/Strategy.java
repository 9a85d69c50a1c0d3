package io.quadrille.sparql.internal.eval;

import io.quadrille.Cursor;
import io.quadrille.GraphSnapshot;
import io.quadrille.GraphView;
import io.quadrille.Match;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Query;
import io.quadrille.QueryException;
import io.quadrille.spi.IdRows;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.ConvertingIteration;
import org.eclipse.rdf4j.common.iteration.SingletonIteration;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.Order;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Reduced;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryValueEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.function.FunctionRegistry;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.DefaultEvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.eclipse.rdf4j.query.algebra.evaluation.optimizer.BindingAssignerOptimizer;
import org.eclipse.rdf4j.query.algebra.evaluation.optimizer.ConstantOptimizer;
import org.eclipse.rdf4j.query.algebra.evaluation.optimizer.OrderLimitOptimizer;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractSimpleQueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.helpers.TupleExprs;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates one query on one state of a graph, for one thread. A subclass can put limits on it, as
 * the graph is read through {@link #open} and {@link #count}.
 *
 * <p>A {@link QuadrilleException} passes through as it is. RDF4J takes some of its own exceptions
 * for an error in an expression, and would turn a failure into a shorter answer.
 */
public class Strategy extends DefaultEvaluationStrategy {
  private final GraphView graph;
  private final NamedGraphs namedGraphs;
  private final IdentityHashMap<BasicPattern, Optional<PatternJoin>> joins =
      new IdentityHashMap<>();

  /** The graph must not change. Without a resolver, SERVICE is refused. */
  public Strategy(
      GraphView graph, @Nullable Dataset dataset, @Nullable FederatedServiceResolver services) {
    super(new Source(graph), dataset, services, 0, new EvaluationStatistics());
    this.graph = graph;
    this.namedGraphs = new NamedGraphs(this, dataset);
    setQueryEvaluationMode(QueryEvaluationMode.STRICT);
  }

  /** A copy of the query, with the bindings put in, in the form that {@link #solutions} runs. */
  public final QueryRoot optimized(TupleExpr query, BindingSet bindings) {
    TupleExpr copy = query.clone();
    QueryRoot root = copy instanceof QueryRoot whole ? whole : new QueryRoot(copy);
    if (serviceResolver == null) {
      refuseServices(root);
    }
    limitAskLast(root);
    ZeroOrOnePath.recognizeIn(root);
    new BindingAssignerOptimizer().optimize(root, dataset, bindings);
    new ConstantOptimizer(this).optimize(root, dataset, bindings);
    new OrderLimitOptimizer().optimize(root, dataset, bindings);
    arrangeJoins(root, Set.of());
    return root;
  }

  /** Nothing is read before a solution is asked for, as a time limit can only close the result. */
  public final CloseableIteration<BindingSet> solutions(QueryRoot optimized) {
    QueryEvaluationStep step = precompile(optimized);
    return Templates.fit(
        this,
        optimized,
        new QueryEvaluationStep.DelayedEvaluationIteration(step, EmptyBindingSet.getInstance()));
  }

  @Override
  public QueryEvaluationStep precompile(TupleExpr expression, QueryEvaluationContext context) {
    QueryEvaluationStep step = super.precompile(expression, context);
    return expression.getParentNode() instanceof Group ? EmptyRows.filled(step) : step;
  }

  /** RDF4J works constants out at once, and an error such as 1 / 0 would fail the whole query. */
  @Override
  public QueryValueEvaluationStep precompile(ValueExpr expression, QueryEvaluationContext context) {
    try {
      QueryValueEvaluationStep step = super.precompile(expression, context);
      return EmptyRows.mayInventValue(expression) ? EmptyRows.refused(step) : step;
    } catch (ValueExprEvaluationException error) {
      return row -> {
        throw error;
      };
    }
  }

  @Override
  public QueryValueEvaluationStep prepare(FunctionCall call, QueryEvaluationContext context) {
    return FunctionRegistry.getInstance()
        .get(call.getURI())
        .flatMap(
            function ->
                replacement(call.getURI(), arguments -> function.evaluate(tripleSource, arguments)))
        .map(function -> calling(function, call.getArgs(), context))
        .orElseGet(() -> super.prepare(call, context));
  }

  /** What to call in place of a function, if anything. */
  protected Optional<Function<Value[], Value>> replacement(
      String name, Function<Value[], Value> call) {
    return TextFunctions.corrected(name, call);
  }

  protected final QueryValueEvaluationStep calling(
      Function<Value[], Value> function,
      List<ValueExpr> arguments,
      QueryEvaluationContext context) {
    List<QueryValueEvaluationStep> steps =
        arguments.stream().map(argument -> precompile(argument, context)).toList();
    return row -> {
      Value[] values = new Value[steps.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = steps.get(i).evaluate(row);
      }
      return function.apply(values);
    };
  }

  /** Starts a read of the graph. */
  protected <T> Cursor<T> open(Query<T> query) {
    return query.cursor();
  }

  protected long count(Match rows) {
    return rows.count();
  }

  /** The input of a join that holds so many of its rows at once, until it closes the input. */
  protected QueryEvaluationStep held(QueryEvaluationStep input, long rows) {
    return input;
  }

  protected SortMeter sortMeter() {
    return SortMeter.NONE;
  }

  @Override
  protected QueryEvaluationStep prepare(Order order, QueryEvaluationContext context) {
    List<SortedRows.Key> keys =
        order.getElements().stream()
            .map(key -> new SortedRows.Key(precompile(key.getExpr(), context), key.isAscending()))
            .toList();
    QueryModelNode parent = order.getParentNode();
    // A limit reaches through a projection only if no repeats are dropped in between.
    boolean projected = parent instanceof Projection && parent.getParentNode() instanceof Slice;
    long limit = getLimit(projected ? parent : order);
    SortedRows.Clause clause =
        new SortedRows.Clause(
            keys,
            order.getBindingNames().stream().sorted().toList(),
            limit < 0 ? Long.MAX_VALUE : limit,
            parent instanceof Distinct || parent instanceof Reduced);
    QueryEvaluationStep input = precompile(order.getArg(), context);
    return outer -> new SortedRows(input.evaluate(outer), clause, sortMeter());
  }

  @Override
  protected QueryEvaluationStep prepare(StatementPattern pattern, QueryEvaluationContext context) {
    return new PatternStep(this, pattern, context);
  }

  @Override
  protected QueryEvaluationStep prepare(ArbitraryLengthPath path, QueryEvaluationContext context) {
    return new PathStep(this, path, context);
  }

  @Override
  protected QueryEvaluationStep prepare(
      BindingSetAssignment values, QueryEvaluationContext context) {
    return stoppable(super.prepare(values, context));
  }

  @Override
  protected QueryEvaluationStep prepare(UnaryTupleOperator node, QueryEvaluationContext context) {
    if (node instanceof BasicPattern pattern) {
      return prepareBasic(pattern, context);
    }
    Optional<Supplier<CloseableIteration<BindingSet>>> shortcut =
        new Shortcuts(this, context).of(node);
    if (shortcut.isEmpty()) {
      return super.prepare(node, context);
    }
    QueryEvaluationStep general = lazily(() -> super.prepare(node, context));
    return outer -> outer.isEmpty() ? shortcut.get().get() : general.evaluate(outer);
  }

  @Override
  protected QueryEvaluationStep prepare(Join join, QueryEvaluationContext context) {
    return join.getRightArg() instanceof Service
        ? super.prepare(join, context)
        : prepareJoin(join, null, context);
  }

  @Override
  protected QueryEvaluationStep prepare(LeftJoin join, QueryEvaluationContext context) {
    return join.getRightArg() instanceof Service
        ? super.prepare(join, context)
        : prepareJoin(join, join.getCondition(), context);
  }

  /** The known variables are those that an outer row will bind. */
  static void arrangeJoins(QueryRoot query, Set<String> known) {
    Lifting.apply(query);
    Grouping.apply(query);
    FilterPlacement.apply(query);
    JoinOrder.apply(query, known);
  }

  final List<Value> namedGraphs() {
    return namedGraphs.names();
  }

  final GraphView graph() {
    return graph;
  }

  final Cursor<Quad> quads(QuadPattern pattern) {
    return open(graph.quads(pattern));
  }

  final Optional<PatternJoin> join(BasicPattern pattern, QueryEvaluationContext context) {
    return joins.computeIfAbsent(pattern, unused -> PatternJoin.of(this, pattern, context));
  }

  /** A condition as a filter applies it: an error, or a function that is unknown, is false. */
  final Predicate<BindingSet> test(ValueExpr condition, QueryEvaluationContext context) {
    try {
      return precompile(condition, context).asPredicate();
    } catch (QueryEvaluationException invalid) {
      return row -> false;
    }
  }

  private QueryEvaluationStep prepareJoin(
      BinaryTupleOperator join, @Nullable ValueExpr condition, QueryEvaluationContext context) {
    TupleExpr right = join.getRightArg();
    PatternJoin pattern = joinOrNull(right, context);
    QueryEvaluationStep left = precompile(join.getLeftArg(), context);
    Pairing pairing =
        new Pairing(
            condition == null ? row -> true : test(condition, context), join instanceof LeftJoin);
    if (pattern != null) {
      join.setAlgorithm(BatchJoin.class.getSimpleName());
      QueryEvaluationStep batched = held(left, IdRows.CAPACITY);
      return outer -> new BatchJoin(this, batched.evaluate(outer), pattern, pairing);
    }
    if (!TupleExprs.isVariableScopeChange(right)) {
      join.setAlgorithm(LoopJoin.class.getSimpleName());
      QueryEvaluationStep each = precompile(right, context);
      return outer -> new LoopJoin(left.evaluate(outer), each, pairing);
    }
    join.setAlgorithm(HashJoin.class.getSimpleName());
    QueryEvaluationStep held = held(precompile(right, context), Long.MAX_VALUE);
    Set<String> shared = new HashSet<>(Mentions.in(right).freeNames());
    shared.retainAll(right.getBindingNames());
    shared.retainAll(join.getLeftArg().getBindingNames());
    QueryEvaluationStep probes = stoppable(left);
    return outer ->
        HashJoin.of(probes.evaluate(outer), held.evaluate(outer), shared, pairing, context);
  }

  /** Rows that come from the heap would go on after the snapshot is closed to end the query. */
  private QueryEvaluationStep stoppable(QueryEvaluationStep rows) {
    if (!(graph instanceof GraphSnapshot snapshot)) {
      return rows;
    }
    return outer ->
        new ConvertingIteration<BindingSet, BindingSet>(rows.evaluate(outer)) {
          @Override
          protected BindingSet convert(BindingSet row) {
            var unused = snapshot.version(); // It throws once the snapshot is closed.
            return row;
          }
        };
  }

  private QueryEvaluationStep prepareBasic(BasicPattern pattern, QueryEvaluationContext context) {
    PatternJoin join = joinOrNull(pattern, context);
    if (join == null) {
      return precompile(pattern.getArg(), context);
    }
    Match match = join.match();
    if (match == null) {
      return QueryEvaluationStep.EMPTY;
    }
    QueryEvaluationStep forOneRow =
        pattern.getArg() instanceof StatementPattern single
            ? prepare(single, context)
            : outer -> new BatchJoin(this, new SingletonIteration<>(outer), join, Pairing.INNER);
    return outer -> outer.isEmpty() ? join.solutions(match) : forOneRow.evaluate(outer);
  }

  final @Nullable PatternJoin joinOrNull(TupleExpr node, QueryEvaluationContext context) {
    return node instanceof BasicPattern pattern ? join(pattern, context).orElse(null) : null;
  }

  private static QueryEvaluationStep lazily(Supplier<QueryEvaluationStep> compile) {
    return new QueryEvaluationStep() {
      private @Nullable QueryEvaluationStep step;

      @Override
      public CloseableIteration<BindingSet> evaluate(BindingSet outer) {
        if (step == null) {
          step = compile.get();
        }
        return step.evaluate(outer);
      }
    };
  }

  /** The parser takes an ASK's first row before it joins the VALUES that follow the pattern. */
  private static void limitAskLast(QueryRoot query) {
    if (query.getArg() instanceof Join join
        && join.getLeftArg() instanceof BindingSetAssignment
        && join.getRightArg() instanceof Slice first
        && first.getOffset() == 0
        && first.getLimit() == 1) {
      join.setRightArg(first.getArg());
      query.setArg(new Slice(join, 0, 1));
    }
  }

  /** Before anything runs, as SERVICE SILENT would take the refusal for an empty answer. */
  private static void refuseServices(TupleExpr query) {
    query.visit(
        new AbstractSimpleQueryModelVisitor<RuntimeException>(false) {
          @Override
          public void meet(Service service) {
            throw new QueryException(
                "SERVICE is turned off. A QuadrilleSail needs a FederatedServiceResolver for it");
          }
        });
  }
}
