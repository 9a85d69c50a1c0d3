package io.quadrille.conformance;

import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Shrinker;
import io.quadrille.conformance.internal.history.Race;
import io.quadrille.conformance.internal.history.RandomActions;
import io.quadrille.conformance.internal.history.Sequence;
import org.junit.jupiter.api.Test;

/** Random concurrent histories against the model. */
@Covers(Clause.SERIALIZABLE)
abstract class RaceSuite extends Suite {
  @Test
  void racingUpdatesLoadsAndSnapshotsFitOneSerialOrder() {
    Seeds.forEach(1, random -> Race.check(fixture(), random, Effort.share(20, 5)));
  }

  @Test
  void anUpdateThatIsOvertakenCommitsOnlyOnWhatItsRivalLeft() {
    Seeds.forEach(
        1,
        random -> {
          RandomActions actions = RandomActions.onAFewTerms(random);
          Shrinker.check(
              new Sequence(actions.history(Effort.share(20, 5), actions::overtakenUpdate)),
              fixture());
        });
  }
}
