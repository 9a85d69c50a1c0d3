package io.quadrille;

import static java.util.Objects.requireNonNull;

import io.quadrille.internal.run.RouteQuery;
import io.quadrille.internal.run.Runner;
import io.quadrille.internal.run.ShapeQuery;
import io.quadrille.internal.shape.TraversalTranslator;
import io.quadrille.internal.step.Chain;
import io.quadrille.internal.step.Choice;
import io.quadrille.internal.step.Reversal;
import io.quadrille.internal.step.Step;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A chain of steps through a graph, standing for a bag of rows: one for each way of matching, with
 * a current node and its tags. Its results are the current nodes. Immutable, lazy and thread-safe.
 *
 * <p>Where a step takes terms in place of a {@link Via}, no terms means any.
 */
public final class Traversal implements Query<Term> {
  private static final Traversal MORPHISM = new Traversal(Runner.UNBOUND, Chain.EMPTY);

  private final Runner runner;
  private final Chain chain;

  Traversal(Runner runner, Chain chain) {
    this.runner = runner;
    this.chain = chain;
  }

  /** Steps with no graph of their own, to pass to another traversal. */
  public static Traversal morphism() {
    return MORPHISM;
  }

  public Traversal out(Term... predicates) {
    return out(Via.of(predicates));
  }

  /** Moves to the object of each quad that has the node as subject. */
  public Traversal out(Via predicates) {
    return then(new Step.Hop(Direction.OUT, predicates.choice()));
  }

  public Traversal in(Term... predicates) {
    return in(Via.of(predicates));
  }

  /** Moves to the subject of each quad that has the node as object. */
  public Traversal in(Via predicates) {
    return then(new Step.Hop(Direction.IN, predicates.choice()));
  }

  public Traversal both(Term... predicates) {
    return both(Via.of(predicates));
  }

  /** The rows of {@code in} and of {@code out}. A self-loop counts twice. */
  public Traversal both(Via predicates) {
    return then(new Step.Hop(Direction.BOTH, predicates.choice()));
  }

  /** Keeps rows on one of the terms. No terms keeps all. */
  public Traversal is(Term... terms) {
    return terms.length == 0 ? this : is(List.of(terms));
  }

  /** Keeps rows on one of the terms. An empty collection keeps none. */
  public Traversal is(Collection<? extends Term> terms) {
    return then(new Step.Is(Choice.distinct(terms)));
  }

  public Traversal has(Term predicate, Term... objects) {
    return has(Via.of(predicate), objects);
  }

  /** Stays, with one row for each outgoing quad to one of the objects. */
  public Traversal has(Via predicates, Term... objects) {
    return then(
        new Step.Has(Direction.OUT, predicates.choice(), Via.of(objects).choice(), List.of()));
  }

  public Traversal has(Term predicate, Filter filter, Filter... more) {
    return has(Via.of(predicate), filter, more);
  }

  /** Stays, with one row for each outgoing quad whose object passes all the filters. */
  public Traversal has(Via predicates, Filter filter, Filter... more) {
    return then(new Step.Has(Direction.OUT, predicates.choice(), Choice.ANY, all(filter, more)));
  }

  public Traversal hasReverse(Term predicate, Term... subjects) {
    return hasReverse(Via.of(predicate), subjects);
  }

  /** Stays, with one row for each incoming quad from one of the subjects. */
  public Traversal hasReverse(Via predicates, Term... subjects) {
    return then(
        new Step.Has(Direction.IN, predicates.choice(), Via.of(subjects).choice(), List.of()));
  }

  public Traversal hasReverse(Term predicate, Filter filter, Filter... more) {
    return hasReverse(Via.of(predicate), filter, more);
  }

  /** Stays, with one row for each incoming quad whose subject passes all the filters. */
  public Traversal hasReverse(Via predicates, Filter filter, Filter... more) {
    return then(new Step.Has(Direction.IN, predicates.choice(), Choice.ANY, all(filter, more)));
  }

  /** Keeps rows whose node passes all the filters. */
  public Traversal filter(Filter filter, Filter... more) {
    return then(new Step.Where(all(filter, more)));
  }

  /** Binds the current node to these tags. */
  public Traversal tag(String... names) {
    return then(new Step.Tag(List.of(names)));
  }

  /** Returns to the node, and the label context, of the latest {@link #tag} of this name. */
  public Traversal back(String name) {
    return then(new Step.Back(requireNonNull(name)));
  }

  public Traversal save(Term predicate, String name) {
    return save(Via.of(predicate), name);
  }

  /** Stays, with one row for each outgoing quad, and binds its object. */
  public Traversal save(Via predicates, String name) {
    return then(new Step.Has(Direction.OUT, predicates.choice(), Choice.anyAs(name), List.of()));
  }

  public Traversal saveReverse(Term predicate, String name) {
    return saveReverse(Via.of(predicate), name);
  }

  /** Stays, with one row for each incoming quad, and binds its subject. */
  public Traversal saveReverse(Via predicates, String name) {
    return then(new Step.Has(Direction.IN, predicates.choice(), Choice.anyAs(name), List.of()));
  }

  public Traversal saveOptional(Term predicate, String name) {
    return saveOptional(Via.of(predicate), name);
  }

  /** As {@code save}, but a row without a match stays as it is. */
  public Traversal saveOptional(Via predicates, String name) {
    return then(
        new Step.Maybe(
            new Step.Has(Direction.OUT, predicates.choice(), Choice.anyAs(name), List.of())));
  }

  public Traversal saveOptionalReverse(Term predicate, String name) {
    return saveOptionalReverse(Via.of(predicate), name);
  }

  /** As {@code saveReverse}, but a row without a match stays as it is. */
  public Traversal saveOptionalReverse(Via predicates, String name) {
    return then(
        new Step.Maybe(
            new Step.Has(Direction.IN, predicates.choice(), Choice.anyAs(name), List.of())));
  }

  /** Joins with the other's rows on the current node. Tags merge, and the other's win. */
  public Traversal intersect(Traversal other) {
    return then(new Step.Intersect(other.chain));
  }

  /** The rows of both, each with its own tags. */
  public Traversal union(Traversal other) {
    return then(new Step.Or(other.chain));
  }

  /** Drops rows whose node occurs in the other. */
  public Traversal except(Traversal other) {
    return then(new Step.Except(other.chain));
  }

  /** Applies the morphism's steps. Its start terms, if it has any, act as {@code is}. */
  public Traversal follow(Traversal morphism) {
    return then(new Step.Follow(morphism.chain));
  }

  /**
   * Applies the morphism's steps last to first, with {@code in} and {@code out} swapped.
   *
   * @throws QueryException if it has {@code back}, or moves to labels or predicates
   */
  public Traversal followReverse(Traversal morphism) {
    return then(new Step.Follow(Reversal.of(morphism.chain)));
  }

  /** Moves to every node that the predicate leads to, in any number of hops. */
  public Traversal followRecursive(Term predicate) {
    return followRecursive(predicate, 0);
  }

  public Traversal followRecursive(Term predicate, int maxDepth, String... depthTags) {
    return followRecursive(morphism().out(predicate), maxDepth, depthTags);
  }

  /** Moves to every node that the morphism leads to, applied any number of times. */
  public Traversal followRecursive(Traversal morphism) {
    return followRecursive(morphism, 0);
  }

  /**
   * Applies the morphism again and again, breadth first. Each node appears at its smallest depth,
   * with the rows of the nearest start node.
   *
   * @param maxDepth the most applications; 0 or less is no limit
   * @param depthTags tags that get the depth, which is 1 for the first hop
   */
  public Traversal followRecursive(Traversal morphism, int maxDepth, String... depthTags) {
    return then(
        new Step.Repeat(
            morphism.chain, maxDepth > 0 ? maxDepth : Integer.MAX_VALUE, List.of(depthTags)));
  }

  /** Keeps one row for each node: the first, if the rows are ordered. */
  public Traversal unique() {
    return then(new Step.Unique());
  }

  /** Moves to the distinct predicates of the nodes' outgoing quads. */
  public Traversal outPredicates() {
    return then(new Step.Predicates(Direction.OUT));
  }

  /** Moves to the distinct predicates of the nodes' incoming quads. */
  public Traversal inPredicates() {
    return then(new Step.Predicates(Direction.IN));
  }

  /** Stays, with one row for each outgoing quad, and binds its predicate. */
  public Traversal saveOutPredicates(String name) {
    return follow(morphism().has(Via.any().tag(name)));
  }

  /** Stays, with one row for each incoming quad, and binds its predicate. */
  public Traversal saveInPredicates(String name) {
    return follow(morphism().hasReverse(Via.any().tag(name)));
  }

  /** Moves to the distinct labels of quads that have one of the nodes as subject or object. */
  public Traversal labels() {
    return then(new Step.Labels());
  }

  public Traversal labelContext(Term... labels) {
    return labelContext(Via.of(labels));
  }

  /** Makes later hops, {@code has} and saves see only quads with one of these labels. */
  public Traversal labelContext(Via labels) {
    return then(new Step.LabelContext(labels.choice()));
  }

  /** Sorts the rows by node, in the natural order of terms, and then by their tags. */
  public Traversal order() {
    return then(new Step.Order());
  }

  /** Keeps at most this many rows. 0 or less keeps all. */
  public Traversal limit(long count) {
    return count > 0 ? then(new Step.Range(0, count)) : this;
  }

  /** Drops this many rows. */
  public Traversal skip(long count) {
    return count > 0 ? then(new Step.Range(count, Long.MAX_VALUE)) : this;
  }

  /** The rows with their tags, and the current node under {@link Row#NODE}. */
  public Query<Row> rows() {
    return new ShapeQuery<>(
        runner, () -> TraversalTranslator.rows(chain), names -> terms -> new Row(names, terms));
  }

  /** For each row, the quad that its latest {@code out}, {@code in} or {@code both} crossed. */
  public Query<Quad> quads() {
    return new ShapeQuery<>(
        runner, () -> TraversalTranslator.quads(chain), names -> ShapeQuery::quad);
  }

  /** The route with the fewest outgoing hops to any of the targets, if there is one. */
  public Query<Route> shortestPath(Traversal targets, Term... predicates) {
    return shortestPath(targets, Via.of(predicates), Direction.OUT);
  }

  /**
   * The route with the fewest quads from any of these nodes to any of the targets, if there is one.
   * It keeps to the label context. Among equals it takes the least nodes, first to last.
   */
  public Query<Route> shortestPath(Traversal targets, Via predicates, Direction direction) {
    return new RouteQuery(
        runner,
        () -> TraversalTranslator.search(chain, targets.chain, predicates.choice(), direction));
  }

  @Override
  public Cursor<Term> cursor() {
    return nodes().cursor();
  }

  @Override
  public Optional<Term> first() {
    return nodes().first();
  }

  @Override
  public long count() {
    return nodes().count();
  }

  @Override
  public Plan explain() {
    return nodes().explain();
  }

  @Override
  public Traversal timeout(Duration timeout) {
    return new Traversal(runner.withTimeout(timeout), chain);
  }

  @Override
  public Traversal memoryBudget(long bytes) {
    return new Traversal(runner.withMemory(bytes), chain);
  }

  /** The steps, for people. */
  @Override
  public String toString() {
    return chain.toString();
  }

  Chain chain() {
    return chain;
  }

  private Query<Term> nodes() {
    return new ShapeQuery<>(
        runner, () -> TraversalTranslator.nodes(chain), names -> terms -> requireNonNull(terms[0]));
  }

  private Traversal then(Step step) {
    return new Traversal(runner, chain.then(step));
  }

  private static List<Filter> all(Filter first, Filter[] more) {
    return Stream.concat(Stream.of(requireNonNull(first)), List.of(more).stream()).toList();
  }
}
