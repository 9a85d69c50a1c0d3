package io.quadrille.internal.run;

import io.quadrille.Cursor;
import io.quadrille.Plan;
import io.quadrille.Query;
import io.quadrille.Route;
import io.quadrille.internal.exec.Operator;
import io.quadrille.internal.exec.SearchSide;
import io.quadrille.internal.exec.ShortestPath;
import io.quadrille.internal.exec.Slots;
import io.quadrille.internal.plan.Catalog;
import io.quadrille.internal.plan.PlanNode;
import io.quadrille.internal.plan.Planner;
import io.quadrille.internal.shape.Search;
import io.quadrille.internal.shape.Var;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A search for the shortest route. It has one result or none. */
public final class RouteQuery implements Query<Route> {
  private final Runner runner;
  private final Supplier<Search> query;

  public RouteQuery(Runner runner, Supplier<Search> query) {
    this.runner = runner;
    this.query = query;
  }

  @Override
  public Cursor<Route> cursor() {
    return Cursor.of(first().stream().iterator());
  }

  @Override
  public Optional<Route> first() {
    return search(new ArrayList<>(), new ArrayList<>());
  }

  @Override
  public long count() {
    return first().isPresent() ? 1 : 0;
  }

  @Override
  public Plan explain() {
    List<PlanNode> sourcePlans = new ArrayList<>();
    List<PlanNode> targetPlans = new ArrayList<>();
    boolean found = search(sourcePlans, targetPlans).isPresent();
    return new Plan(
        "Shortest path, from both ends",
        1,
        found ? 1 : 0,
        Stream.concat(sourcePlans.stream(), targetPlans.stream()).map(PlanNode::explain).toList());
  }

  @Override
  public Query<Route> timeout(Duration timeout) {
    return new RouteQuery(runner.withTimeout(timeout), query);
  }

  @Override
  public Query<Route> memoryBudget(long bytes) {
    return new RouteQuery(runner.withMemory(bytes), query);
  }

  /** Searches, and adds the plans that each end used to its list. */
  private Optional<Route> search(List<PlanNode> sourcePlans, List<PlanNode> targetPlans) {
    Search search = query.get();
    try (Run run = runner.start()) {
      Catalog catalog = run.catalog(search.symbols());
      return new ShortestPath(
              catalog.execution(),
              start(run, catalog, search.source(), sourcePlans),
              start(run, catalog, search.target(), targetPlans))
          .find();
    }
  }

  private static SearchSide start(Run run, Catalog catalog, Search.End end, List<PlanNode> plans) {
    Planner planner = new Planner(catalog);
    BitSet node = Slots.of(end.node().slot());
    PlanNode nodes = planner.plan(end.nodes(), node);
    plans.add(nodes);

    SearchSide.Layout layout =
        new SearchSide.Layout(
            end.frontier().node().slot(),
            end.reached().slot(),
            end.quad().stream().map(Var::slot).toList());
    BitSet wanted = Slots.of(layout.from(), layout.to());
    layout.quad().forEach(wanted::set);
    SearchSide side =
        new SearchSide(
            catalog.execution(),
            planner.expansion(end.frontier(), end.hop(), wanted, plans),
            layout);
    run.onClose(side::close);
    try (Operator rows = nodes.open(node)) {
      side.start(rows, end.node().slot());
    }
    return side;
  }
}
