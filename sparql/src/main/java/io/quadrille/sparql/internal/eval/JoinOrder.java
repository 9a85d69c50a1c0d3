package io.quadrille.sparql.internal.eval;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.VariableScopeChange;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractSimpleQueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.helpers.TupleExprs;

/**
 * Orders the joins outside basic patterns, each argument taking all the rows before it. One that
 * must not see those rows is marked as a scope of its own, and so joined by hash.
 *
 * <p>Sizes are guessed from the query's text. An argument that shares a variable with the rows so
 * far comes before any that does not.
 */
final class JoinOrder extends AbstractSimpleQueryModelVisitor<RuntimeException> {
  private static final double GIVEN = 1;
  private static final double READ_WHOLE_ANYWAY = 2;
  private static final double ONE_NODE = 10;
  private static final double PATH_FROM_NODE = 100;
  private static final double ONE_CLASS = 1e4;
  private static final double ONE_PREDICATE = 1e5;
  private static final double EVERYTHING = 1e7;
  private static final double UNCONNECTED = 1e10;
  private static final double REMOTE = 1e20;

  /** The variables that may be bound by the time that the visited nodes are evaluated. */
  private final Set<String> known;

  private record Argument(TupleExpr expression, Set<String> names, double size) {}

  private JoinOrder(Set<String> known) {
    super(false);
    this.known = known;
  }

  static void apply(TupleExpr query, Set<String> known) {
    query.visit(new JoinOrder(known));
  }

  @Override
  public void meet(Join join) {
    QueryModelNode parent = join.getParentNode();
    List<TupleExpr> written = Joins.argumentsOf(join);
    List<Argument> pending = new ArrayList<>();
    for (int i = 0; i < written.size(); i++) {
      pending.add(weigh(written.get(i), Joins.namesBesides(written, i)));
    }
    Set<String> bound = new HashSet<>(known);
    List<TupleExpr> ordered = new ArrayList<>();
    List<JoinOrder> visitors = new ArrayList<>();
    while (!pending.isEmpty()) {
      int next = cheapest(pending, bound);
      ordered.add(pending.get(next).expression());
      visitors.add(new JoinOrder(Set.copyOf(bound)));
      bound.addAll(pending.remove(next).names());
    }
    parent.replaceChildNode(join, Joins.of(ordered));
    for (int i = 0; i < ordered.size(); i++) {
      TupleExpr argument = ordered.get(i);
      argument.visit(TupleExprs.isVariableScopeChange(argument) ? this : visitors.get(i));
    }
  }

  @Override
  public void meet(LeftJoin optional) {
    Set<String> left = optional.getLeftArg().getBindingNames();
    boolean takesRows = Scoping.takesRows(optional.getRightArg(), left);
    optional.getLeftArg().visit(this);
    optional.getRightArg().visit(takesRows ? knowing(left) : this);
    markAsScope(optional.getRightArg(), !takesRows);
    if (optional.hasCondition()) {
      optional.getCondition().visit(knowing(optional.getBindingNames()));
    }
  }

  @Override
  public void meet(Filter filter) {
    filter.getArg().visit(this);
    filter.getCondition().visit(knowing(filter.getBindingNames()));
  }

  @Override
  public void meet(ArbitraryLengthPath path) {}

  @Override
  public void meet(Service elsewhere) {}

  @Override
  public void meetOther(QueryModelNode node) {
    if (!(node instanceof BasicPattern)) {
      super.meetOther(node);
    }
  }

  private JoinOrder knowing(Set<String> more) {
    Set<String> all = new HashSet<>(known);
    all.addAll(more);
    return new JoinOrder(all);
  }

  private static Argument weigh(TupleExpr expression, Set<String> others) {
    boolean given = expression instanceof BindingSetAssignment;
    boolean alone = given || !Scoping.takesRows(expression, others);
    markAsScope(expression, alone);
    double size = given ? GIVEN : alone ? READ_WHOLE_ANYWAY : size(expression);
    return new Argument(expression, Mentions.in(expression).freeNames(), size);
  }

  private static int cheapest(List<Argument> arguments, Set<String> bound) {
    int cheapest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < arguments.size(); i++) {
      Argument argument = arguments.get(i);
      double cost =
          argument.size() + (Collections.disjoint(bound, argument.names()) ? UNCONNECTED : 0);
      if (cost < least) {
        cheapest = i;
        least = cost;
      }
    }
    return cheapest;
  }

  private static double size(TupleExpr expression) {
    if (expression instanceof BasicPattern basic) {
      return basic.patterns().stream().mapToDouble(JoinOrder::sizeOfPattern).min().orElseThrow();
    }
    if (expression instanceof ArbitraryLengthPath path) {
      boolean anchored = path.getSubjectVar().hasValue() || path.getObjectVar().hasValue();
      return anchored ? PATH_FROM_NODE : EVERYTHING;
    }
    if (expression instanceof Union union) {
      return size(union.getLeftArg()) + size(union.getRightArg());
    }
    if (expression instanceof Join join) {
      return Math.min(size(join.getLeftArg()), size(join.getRightArg()));
    }
    TupleExpr input = Scoping.inputOf(expression);
    return input != null ? size(input) : expression instanceof Service ? REMOTE : EVERYTHING;
  }

  private static double sizeOfPattern(StatementPattern pattern) {
    if (pattern.getSubjectVar().hasValue()) {
      return ONE_NODE;
    }
    if (pattern.getObjectVar().hasValue()) {
      return RDF.TYPE.equals(pattern.getPredicateVar().getValue()) ? ONE_CLASS : ONE_NODE;
    }
    return pattern.getPredicateVar().hasValue() ? ONE_PREDICATE : EVERYTHING;
  }

  private static void markAsScope(TupleExpr expression, boolean alone) {
    if (expression instanceof VariableScopeChange scope) {
      scope.setVariableScopeChange(alone);
    }
  }
}
