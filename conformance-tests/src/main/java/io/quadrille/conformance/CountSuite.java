package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.conformance.internal.data.Notation.quad;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quadrille.Quad;
import io.quadrille.Stats;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Shrinker;
import io.quadrille.conformance.internal.history.Action;
import io.quadrille.conformance.internal.history.Action.Apply;
import io.quadrille.conformance.internal.history.Sequence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Counts are exact, and a node exists exactly while a quad uses it. */
@Covers(Clause.NODES)
abstract class CountSuite extends Suite {
  @Test
  void countsFollowWhatChangedAndNotWhatWasAsked() {
    add("a p b, a t '1'");
    graph().write(tx -> tx.remove(quad("a p b")).remove(quad("a t '1'")).add(quad("a t '2'")));
    assertEquals(new Stats(1, 3, version()), graph().stats());
    assertKeeps("a t '2'");
  }

  @Test
  void aQuadCanComeAndGoAnyNumberOfTimes() {
    for (int round = 0; round < 2; round++) {
      assertChanged(1, 0, add("a p b"));
      assertHolds("a p b");
      assertChanged(0, 1, remove("a p b"));
      assertHolds("");
    }
    add("a p b");
    assertChanged(0, 0, add("a p b"));
    assertChanged(0, 1, remove("a p b"));
    assertKeeps("");
  }

  @Test
  void removingWhatIsAbsentTakesNoNodeAway() {
    add("a p b");
    assertChanged(0, 0, remove("b p a, a p b a, a a a"));
    assertKeeps("a p b");
  }

  @Test
  void aNodeLastsUntilItsLastUseInAnyPosition() {
    List<Quad> left = new ArrayList<>(quads("x x x x, x p o, s x o, s p x, s p o x"));
    add(left);
    while (!left.isEmpty()) {
      assertEquals(terms("x"), graph().v(iri("x")).toList());
      remove(List.of(left.remove(0)));
      assertHolds(left);
    }
    assertEquals(0, graph().v(iri("x")).count());
  }

  @Test
  void aNodeSurvivesACommitThatSwapsItsOnlyQuad() {
    add("a p b");
    apply(quads("b q a"), quads("a p b"));
    assertKeeps("b q a");
  }

  @Test
  void newTermsAreNotMistakenForRemovedOnes() {
    for (int round = 0; round < 4; round++) {
      List<Quad> quads = Graphs.numbered(round % 3 * 300, round % 3 * 300 + 400);
      add(quads);
      assertHolds(quads);
      remove(quads);
    }
    assertKeeps("");
  }

  @Test
  void countsStayExactAsAStoreGrowsAndShrinksToNothing() {
    Seeds.forEach(
        1,
        random -> {
          List<Quad> quads = new ArrayList<>(Graphs.skewed(random));
          List<Action> history = new ArrayList<>();
          int part = quads.size() / 4 + 1;
          for (int from = 0; from < quads.size(); from += part) {
            history.add(Apply.adding(quads.subList(from, Math.min(quads.size(), from + part))));
          }
          Collections.shuffle(quads, random);
          for (int left = quads.size(); left > 0; left /= 4) {
            history.add(Apply.removing(quads.subList(left / 4, left)));
          }
          Shrinker.check(new Sequence(history), fixture());
        });
  }
}
