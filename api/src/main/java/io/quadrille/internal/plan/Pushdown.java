package io.quadrille.internal.plan;

import static java.util.Objects.requireNonNull;

import io.quadrille.Filter;
import io.quadrille.internal.exec.PushedRows;
import io.quadrille.internal.exec.Slots;
import io.quadrille.internal.shape.Constants;
import io.quadrille.internal.shape.Operand;
import io.quadrille.internal.shape.Shape;
import io.quadrille.internal.shape.Var;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.JoinOffer;
import io.quadrille.spi.JoiningReader;
import io.quadrille.spi.Position;
import io.quadrille.spi.PushedJoin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Offers a join's patterns, value lists and filters to the backend, and plans the rest on top of
 * its rows. A join that takes rows from a barrier, a frontier or a union is not offered: without
 * those rows the backend could read far more than look-ups would.
 */
final class Pushdown {
  private final Planner planner;
  private final Catalog catalog;
  private final List<Shape.QuadShape> patterns = new ArrayList<>();
  private final BitSet bound = new BitSet();
  private final Map<Integer, Shape.Values> restrictions = new HashMap<>();
  private final Map<JoinOffer.Test, Shape> tests = new LinkedHashMap<>();
  private final List<Shape> rest = new ArrayList<>();

  private Pushdown(Planner planner) {
    this.planner = planner;
    this.catalog = planner.catalog();
  }

  /** The plan if the backend takes the join, and otherwise null. */
  static @Nullable PlanNode plan(
      Planner planner, JoiningReader backend, Shape shape, Demand demand) {
    Pushdown pushdown = new Pushdown(planner);
    if (!pushdown.divide(shape instanceof Shape.Join join ? join.parts() : List.of(shape))) {
      return null;
    }
    JoinOffer offer =
        new JoinOffer(
            pushdown.patterns.stream().map(pushdown::offered).toList(),
            List.copyOf(pushdown.tests.keySet()));
    return backend.pushDown(offer).map(taken -> pushdown.planOnTop(taken, demand)).orElse(null);
  }

  /** Divides the parts into those to offer and the rest, and says whether to make an offer. */
  private boolean divide(List<Shape> parts) {
    for (Shape part : parts) {
      if (part instanceof Shape.QuadShape pattern) {
        patterns.add(pattern);
        pattern.collectSlots(bound);
      }
    }
    for (Shape part : parts) {
      if (part instanceof Shape.Barrier
          || part instanceof Shape.Frontier
          || part instanceof Shape.Union) {
        return false;
      } else if (part instanceof Shape.Same same
          && patterns.size() > 1
          && bound.get(same.left().slot())
          && bound.get(same.right().slot())) {
        // An offer cannot ask for a loop, and testing for one after the join may be far too late.
        return false;
      } else if (part instanceof Shape.Values values && bound.get(values.variable().slot())) {
        if (!restrictBy(values)) {
          return false;
        }
      } else if (part instanceof Shape.Passes passes && bound.get(passes.variable().slot())) {
        passes.filters().forEach(filter -> divide(passes.variable(), filter));
      } else if (!(part instanceof Shape.QuadShape)) {
        rest.add(part);
      }
    }
    return !patterns.isEmpty()
        && patterns.stream().noneMatch(pattern -> catalog.alternatives(pattern).isEmpty());
  }

  private void divide(Var variable, Filter filter) {
    Shape alone = new Shape.Passes(variable, List.of(filter));
    if (filter.kind() == Filter.Kind.CUSTOM) {
      rest.add(alone);
    } else {
      tests.put(new JoinOffer.Test(variable.slot(), filter), alone);
    }
  }

  private boolean restrictBy(Shape.Values values) {
    int distinct = distinctIds(values.constants()).size();
    boolean isFirst = restrictions.putIfAbsent(values.variable().slot(), values) == null;
    // A list of ids only drops rows, so repeated values are still joined here, to multiply them.
    if (!isFirst || distinct < catalog.ids(values.constants()).length) {
      rest.add(values);
    }
    return distinct > 0 && distinct <= IdRows.CAPACITY;
  }

  private JoinOffer.Pattern offered(Shape.QuadShape pattern) {
    List<JoinOffer.Place> places = new ArrayList<>();
    pattern.operands().forEach(operand -> places.add(offered(operand)));
    if (pattern.labelling() == Shape.Labelling.UNLABELLED) {
      places.set(
          Position.LABEL.index(), new JoinOffer.Place(OptionalInt.empty(), List.of(IdReader.NONE)));
    }
    return new JoinOffer.Pattern(
        List.copyOf(places),
        pattern.labelling() == Shape.Labelling.LABELLED,
        catalog.hiddenLabel(pattern));
  }

  private JoinOffer.Place offered(Operand operand) {
    Var variable = operand.variable();
    Shape.Values restriction = variable == null ? null : restrictions.get(variable.slot());
    Constants constants = restriction == null ? operand.constants() : restriction.constants();
    return new JoinOffer.Place(
        variable == null ? OptionalInt.empty() : OptionalInt.of(variable.slot()),
        constants == null ? List.of() : distinctIds(constants));
  }

  private List<Long> distinctIds(Constants constants) {
    return Arrays.stream(catalog.ids(constants)).distinct().boxed().toList();
  }

  private PlanNode planOnTop(PushedJoin taken, Demand demand) {
    taken
        .undone()
        .forEach(test -> rest.add(requireNonNull(tests.get(test), "a test that was not offered")));
    boolean limited =
        demand.limit() < Long.MAX_VALUE && rest.stream().allMatch(Pushdown::keepsEveryRow);
    OptionalLong limit = limited ? OptionalLong.of(demand.limit()) : OptionalLong.empty();

    List<Shape> pushed = new ArrayList<>(patterns);
    pushed.addAll(restrictions.values());
    PlanNode own = new JoinPlanner(planner, new Shape.Join(pushed), Demand.of(bound), null).plan();
    PlanNode rows =
        planner
            .nodes()
            .node(
                () -> "Pushed down: " + taken.describe(),
                bound,
                own.rows,
                own.cost,
                List.of(),
                wanted -> new PushedRows(catalog.execution(), taken, Slots.toArray(wanted), limit));
    return new JoinPlanner(planner, new Shape.Join(rest), demand, rows).plan();
  }

  /** A single term that no pattern binds is joined to all rows alike, or to none. */
  private static boolean keepsEveryRow(Shape shape) {
    return shape instanceof Shape.Extend
        || (shape instanceof Shape.Values values && values.constants().terms().size() == 1);
  }
}
