package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.Traversal.morphism;
import static io.quadrille.conformance.internal.data.Notation.quad;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.quadrille.Filter;
import io.quadrille.QueryException;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.Via;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Following a morphism: forwards, in reverse, and again and again. */
@Covers(Clause.TRAVERSALS)
abstract class MorphismSuite extends ExampleSuite {
  private static final Term FOLLOWS = iri("follows");
  private static final Term KNOWS = iri("knows");
  private static final Term AGE = iri("age");

  @Test
  void followAppliesTheStepsAndTakesStartTermsAsIs() {
    assertRows("10 x=bo, 100 x=cy", v("ann").follow(morphism().out(FOLLOWS).tag("x").out(AGE)));
    assertRows("10", v("ann bo").follow(v("bo bo cy").out(AGE)));
    assertRows("bo x=bo", v("bo").follow(morphism().tag("x").out(AGE)).back("x"));
  }

  @Test
  void aLimitInAMorphismSeesAllRowsOfTheChain() {
    assertRows("9", v("ann bo cy").follow(morphism().out(AGE).order().limit(1)));
  }

  @Test
  void aLabelContextNeitherEntersNorLeavesAMorphism() {
    assertRows("bo, cy", v("ann").labelContext(iri("home")).follow(morphism().out(FOLLOWS)));
    assertRows("10", v("ann").follow(morphism().labelContext(iri("home")).out()).out(AGE));
  }

  @Test
  void followReverseGoesLastToFirstAndEndsWithTheStartTerms() {
    assertRows(
        "ann x=cy, bo x=cy", v("100").followReverse(morphism().out(FOLLOWS).tag("x").out(AGE)));
    assertRows("bo", v("cy").followReverse(v("bo").out(FOLLOWS)));
    assertRows("ann, ann", v("cy").followReverse(morphism().has(iri("phone")).out(FOLLOWS)));
    assertRows("ann, bo, cy", v("di").followReverse(morphism().followRecursive(FOLLOWS)));
  }

  @Test
  void aReversedStepKeepsTheLabelContextThatItHadGoingForward() {
    assertRows(
        "ann", v("cy").followReverse(morphism().out(FOLLOWS).labelContext(iri("work")).out()));
  }

  @Test
  void someStepsHaveNoReverse() {
    for (Traversal steps :
        List.of(
            morphism().tag("x").back("x"),
            morphism().labels(),
            morphism().inPredicates(),
            morphism().outPredicates())) {
      assertThrows(QueryException.class, () -> v("ann").followReverse(steps).toList());
    }
  }

  @Test
  void recursionGivesEachNodeOnceAtItsSmallestDepth() {
    assertRows("bo depth=1, cy depth=1, di depth=2", v("ann").followRecursive(FOLLOWS, 0, "depth"));
    assertRows("bo, cy", v("ann").followRecursive(FOLLOWS, 1));
    assertRows("bo, cy, di", v("ann").followRecursive(FOLLOWS, -1));
  }

  @Test
  void recursionGivesAStartNodeOnlyIfAStepReachesIt() {
    add("di follows bo");
    assertRows(
        "cy depth=1, di depth=2, bo depth=3, ed depth=1",
        v("bo ed").followRecursive(FOLLOWS, 0, "depth"));
  }

  @Test
  void aReachedNodeInheritsTheRowsOfTheNearestAndThenLeastStart() {
    assertRows("bo x=ann, cy x=ann, di x=cy", v("cy bo ann").tag("x").followRecursive(FOLLOWS));
    assertRows("bo x='1', bo x='2'", v("ann").save(iri("phone"), "x").followRecursive(KNOWS, 1));
  }

  @Test
  void tagsSetInsideARecursionAreTheLeastOfTheLastHopWhateverFollows() {
    Traversal hop = morphism().tag("from").out(Via.of(FOLLOWS, KNOWS).tag("how"));
    Traversal reached = v("ann").followRecursive(hop);
    assertRows(
        "bo from=ann how=follows, cy from=ann how=follows, di from=cy how=follows, ed from=cy how=knows",
        reached);
    assertRows("ed from=cy how=knows", reached.filter(Filter.like("e%")));
    assertRows("ed from=cy how=knows", v("ed").intersect(reached));
    assertThrows(QueryException.class, () -> reached.back("from").toList());
  }

  @Test
  void aLimitInsideARecursionSeesOneLevelAtATime() {
    assertRows(
        "bo depth=1, cy depth=2, di depth=3",
        v("ann").followRecursive(morphism().out(FOLLOWS).order().limit(1), 0, "depth"));
  }

  @Test
  void aRowThatAUnionBringsIntoARecursionCountsAsReachedFromTheLeastStart() {
    assertRows(
        "9 x=di, ed x=ed",
        v("ed di").tag("x").followRecursive(morphism().out(FOLLOWS).union(v("9"))));
  }

  @Test
  void nothingIsCutOffSilently() {
    add(IntStream.range(0, 250).mapToObj(i -> quad("hub wide " + i)).toList());
    add(IntStream.range(0, 60).mapToObj(i -> quad(i + " next " + (i + 1))).toList());
    Traversal neighbours = v("hub").out();
    assertEquals(250, neighbours.count());
    assertEquals(250, neighbours.toList().size());
    assertEquals(250, neighbours.rows().toList().size());
    assertEquals(250, neighbours.quads().toList().size());
    try (Stream<Term> stream = neighbours.stream()) {
      assertEquals(250, stream.count());
    }
    assertRows("60 depth=60", v("0").followRecursive(iri("next"), 0, "depth").is(literal(60)));
  }
}
