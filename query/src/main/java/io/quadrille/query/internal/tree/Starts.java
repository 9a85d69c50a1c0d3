package io.quadrille.query.internal.tree;

import io.quadrille.Traversal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the condition from which a search takes its candidates.
 *
 * <p>One join of all conditions would leave that to the planner, but its rows multiply where nodes
 * have several values or labels. So each is counted up to a bound, on ids alone, and the narrowest
 * wins. Counts are exact, which also makes the choice the same on every backend.
 */
final class Starts {
  /** With so few candidates, looking for fewer costs more than it saves. */
  private static final long FEW = 64;

  private static final long GROWTH = 32;

  /**
   * Where a search begins.
   *
   * @param nodes every node that can match, once
   * @param untested the conditions that may not hold for them
   */
  record Candidates(Traversal nodes, List<Condition> untested) {}

  /** The edges that lead from a nested object back to the root. */
  private record Ascent(Edge edge, @Nullable Ascent rest) {}

  /** A condition at any depth, which is the one at {@code index} of the root's or part of it. */
  private record Start(Condition anchor, @Nullable Ascent ascent, int index) {}

  private final Reader reader;
  private final List<Start> starts = new ArrayList<>();

  private Starts(Reader reader) {
    this.reader = reader;
  }

  /**
   * The candidates for these conditions. Of the cut it matters only whether there is one, so that
   * the pages of a query agree on the order.
   */
  static Candidates of(Reader reader, List<Condition> conditions, Cut cut) {
    if (conditions.isEmpty()) {
      return new Candidates(reader.graph().v(), conditions);
    }
    Starts choice = new Starts(reader);
    for (int i = 0; i < conditions.size(); i++) {
      choice.collect(conditions.get(i), null, i);
    }
    Start start = choice.narrowest(cut);
    List<Condition> untested = new ArrayList<>(conditions);
    if (!(conditions.get(start.index()) instanceof Condition.Reaches)) {
      untested.remove(start.index());
    }
    List<Traversal> stages = choice.stages(start);
    return new Candidates(stages.get(stages.size() - 1).unique(), untested);
  }

  private void collect(Condition condition, @Nullable Ascent ascent, int index) {
    if (condition instanceof Condition.Reaches reaches) {
      starts.add(new Start(new Condition.Has(reaches.edge(), List.of()), ascent, index));
      Ascent longer = new Ascent(reaches.edge().reversed(), ascent);
      reaches.conditions().forEach(nested -> collect(nested, longer, index));
    } else {
      starts.add(new Start(condition, ascent, index));
    }
  }

  /** Under a cut the bound stays at one batch, as the search itself may need no more than that. */
  private Start narrowest(Cut cut) {
    starts.sort(Comparator.comparing(start -> !start.anchor().namesTerms()));
    Start best = starts.get(0);
    if (starts.size() == 1 || namesFewRoots(best)) {
      return best;
    }
    for (long bound = Reader.BATCH + 1; ; bound *= GROWTH) {
      long least = bound;
      for (int i = 0; i < starts.size() && least > FEW; i++) {
        long rows = widestStage(starts.get(i), least);
        if (rows < least) {
          least = rows;
          best = starts.get(i);
        }
      }
      if (least < bound || !cut.isAll()) {
        return best;
      }
    }
  }

  private static boolean namesFewRoots(Start start) {
    return start.ascent() == null
        && start.anchor() instanceof Condition.Is is
        && is.terms().size() <= FEW;
  }

  private long widestStage(Start start, long bound) {
    long widest = 0;
    for (Traversal stage : stages(start)) {
      widest = Math.max(widest, reader.count(stage.limit(bound)));
      if (widest == bound || widest == 0) {
        break;
      }
    }
    return widest;
  }

  /** The rows of the anchor, and of each step up from there. */
  private List<Traversal> stages(Start start) {
    Traversal stage =
        start.anchor() instanceof Condition.Has has
            ? has.edge().require(reader.graph().v(), has.values())
            : reader.graph().v(((Condition.Is) start.anchor()).terms());
    List<Traversal> stages = new ArrayList<>(List.of(stage));
    for (Ascent ascent = start.ascent(); ascent != null; ascent = ascent.rest()) {
      stage = ascent.edge().cross(stage.unique());
      stages.add(stage);
    }
    return stages;
  }
}
