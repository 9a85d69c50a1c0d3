package io.quadrille.conformance;

import io.quadrille.Quad;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Shrinker;
import io.quadrille.conformance.internal.history.Action;
import io.quadrille.conformance.internal.history.RandomActions;
import io.quadrille.conformance.internal.history.Sequence;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Random histories of transactions, updates and loads against a plain set of quads. */
@Covers(Clause.ORDERED_CHANGES)
abstract class RandomTransactionSuite extends Suite {
  @Test
  void historiesOnAFewTerms() {
    Seeds.forEach(
        4,
        random -> {
          RandomActions actions = RandomActions.onAFewTerms(random);
          Shrinker.check(
              new Sequence(actions.history(Effort.share(120, 20), actions::change)), fixture());
        });
  }

  @Test
  void historiesOnASkewedGraph() {
    Seeds.forEach(
        1,
        random -> {
          List<Quad> quads = Graphs.skewed(random);
          RandomActions actions = RandomActions.on(random, quads);
          List<Action> history = new ArrayList<>(List.of(new Action.Load(quads)));
          history.addAll(actions.history(Effort.share(30, 4), actions::change));
          Shrinker.check(new Sequence(history), fixture());
        });
  }
}
