package io.quadrille.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.quadrille.Quad;
import io.quadrille.conformance.faults.Fault;
import io.quadrille.conformance.internal.harness.Fixture;
import io.quadrille.conformance.internal.harness.Shrinker;
import io.quadrille.conformance.internal.harness.Trial;
import io.quadrille.conformance.internal.history.RandomActions;
import io.quadrille.conformance.internal.history.Sequence;
import io.quadrille.conformance.internal.oracle.Case;
import io.quadrille.conformance.internal.oracle.JoinCases;
import io.quadrille.conformance.internal.oracle.OfferTrial;
import io.quadrille.conformance.internal.oracle.QuadIndex;
import io.quadrille.conformance.internal.oracle.QueryTrial;
import io.quadrille.conformance.internal.oracle.RandomOffers;
import io.quadrille.conformance.internal.oracle.WalkCases;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Shrinking must not lead to a case that a sound store fails too, which would blame the wrong one.
 */
class ShrinkingTest {
  private final Random random = new Random(1);
  private final List<Quad> quads = RandomQuerySuite.small(random);
  private final QuadIndex graph = new QuadIndex(quads);

  @TempDir Path directory;

  @Test
  void cutsGoFromTheWholeListToEachSingleItem() {
    assertThat(Shrinker.cuts(List.of(1, 2, 3)))
        .containsExactly(
            List.of(), List.of(3), List.of(1, 2), List.of(2, 3), List.of(1, 3), List.of(1, 2));
    assertThat(Shrinker.cuts(List.of())).isEmpty();
  }

  @Test
  void smallerHistoriesPassOnASoundStore() {
    RandomActions actions = RandomActions.onAFewTerms(random);
    assertSoundAllTheWayDown(() -> new Sequence(actions.history(4, actions::changeOrCompaction)));
    assertSoundAllTheWayDown(() -> new Sequence(actions.history(2, actions::overtakenUpdate)));
  }

  @Test
  void smallerQueriesPassOnASoundStore() {
    WalkCases walks = new WalkCases(random, graph);
    QueryTrial.Way directly =
        new QueryTrial.Way("", (trial, fixture) -> trial.query().check(fixture.graph()));
    for (Supplier<Case> cases :
        List.<Supplier<Case>>of(
            walks::traversal, walks::route, new JoinCases(random, graph)::join)) {
      assertSoundAllTheWayDown(() -> new QueryTrial(quads, quads, cases.get(), directly));
    }
  }

  @Test
  void smallerOffersPassOnASoundStore() {
    RandomOffers offers = new RandomOffers(random, graph);
    assertSoundAllTheWayDown(() -> new OfferTrial(quads, offers.next()));
  }

  /** Follows random cuts until none is left, which also shows that shrinking ends. */
  private void assertSoundAllTheWayDown(Supplier<Trial> trials) {
    Fixture fixture = new Fixture(Fault.JOINS_DISTINCT::soundStoreIn, directory);
    for (int i = 0; i < 8; i++) {
      for (List<Trial> cuts = trials.get().smaller().toList(); !cuts.isEmpty(); ) {
        Trial trial = cuts.get(random.nextInt(cuts.size()));
        fixture.startAfresh();
        assertThatCode(() -> trial.run(fixture)).as("%s", trial).doesNotThrowAnyException();
        cuts = trial.smaller().toList();
      }
    }
  }
}
