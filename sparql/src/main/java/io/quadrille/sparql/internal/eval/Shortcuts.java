package io.quadrille.sparql.internal.eval;

import static java.util.Objects.requireNonNull;

import io.quadrille.Match;
import io.quadrille.Term;
import io.quadrille.sparql.RdfTerms;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.SingletonIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MutableBindingSet;
import org.eclipse.rdf4j.query.algebra.Count;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/**
 * Has a join do what stands right above its basic pattern, on ids and before any decoding: count
 * the rows, or pick their variables, drop repeats and take a range.
 */
final class Shortcuts {
  private final Strategy strategy;
  private final QueryEvaluationContext context;

  Shortcuts(Strategy strategy, QueryEvaluationContext context) {
    this.strategy = strategy;
    this.context = context;
  }

  /** The solutions of an expression for an outer row that binds nothing, if there is a shortcut. */
  Optional<Supplier<CloseableIteration<BindingSet>>> of(TupleExpr expression) {
    if (expression instanceof Group group) {
      return count(group);
    }
    Slice slice = expression instanceof Slice range ? range : null;
    TupleExpr below = slice == null ? expression : slice.getArg();
    boolean distinct = below instanceof Distinct;
    if (below instanceof Distinct repeats) {
      below = repeats.getArg();
    }
    Projection projection = below instanceof Projection picked ? picked : null;
    if (!((projection == null ? below : projection.getArg()) instanceof BasicPattern pattern)
        || (projection == null ? slice == null || distinct : !isPlain(projection, pattern))
        || (slice != null && slice.getLimit() == 0)) {
      return Optional.empty();
    }
    return whole(pattern)
        .filter(join -> !distinct || !join.columns().isEmpty())
        .filter(join -> projection == null || projects(projection, join))
        .map(join -> select(join, distinct, slice));
  }

  private Supplier<CloseableIteration<BindingSet>> select(
      PatternJoin join, boolean distinct, @Nullable Slice slice) {
    Match all = requireNonNull(join.match());
    Match rows = distinct ? all.distinct() : all;
    Match range = slice == null ? rows : rows.skip(slice.getOffset()).limit(slice.getLimit());
    return () -> join.solutions(range);
  }

  private Optional<Supplier<CloseableIteration<BindingSet>>> count(Group group) {
    if (!(group.getArg() instanceof BasicPattern pattern)
        || !group.getGroupBindingNames().isEmpty()
        || group.getGroupElements().size() != 1
        || !(group.getGroupElements().get(0).getOperator() instanceof Count count)
        || count.isDistinct()
        || !countsEveryRow(count, pattern)) {
      return Optional.empty();
    }
    BiConsumer<Value, MutableBindingSet> set =
        context.setBinding(group.getGroupElements().get(0).getName());
    return whole(pattern)
        .map(
            join ->
                () -> {
                  MutableBindingSet total = context.createBindingSet();
                  long rows = strategy.count(requireNonNull(join.match()));
                  set.accept(RdfTerms.toValue(Term.literal(rows)), total);
                  return new SingletonIteration<>(total);
                });
  }

  private Optional<PatternJoin> whole(BasicPattern pattern) {
    return strategy
        .join(pattern, context)
        .filter(join -> join.match() != null && join.keepsEveryRow());
  }

  private static boolean countsEveryRow(Count count, BasicPattern pattern) {
    return count.getArg() == null
        || (count.getArg() instanceof Var variable && binds(pattern, variable.getName()));
  }

  /** Whether a projection only picks some of the pattern's variables, under their own names. */
  private static boolean isPlain(Projection projection, BasicPattern pattern) {
    List<ProjectionElem> elements = projection.getProjectionElemList().getElements();
    return !elements.isEmpty()
        && elements.stream()
            .allMatch(
                element ->
                    element.getProjectionAlias().isEmpty() && binds(pattern, element.getName()));
  }

  /** A subquery may hide a variable whose name is also used outside it. */
  private static boolean projects(Projection projection, PatternJoin join) {
    return projection.getBindingNames().containsAll(join.variables());
  }

  private static boolean binds(BasicPattern pattern, String name) {
    return pattern.patterns().stream()
        .flatMap(statement -> statement.getVarList().stream())
        .anyMatch(variable -> !variable.isConstant() && variable.getName().equals(name));
  }
}
