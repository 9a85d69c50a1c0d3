package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.Traversal.morphism;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.harness.Checks.assertMentions;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.fail;

import io.quadrille.Filter;
import io.quadrille.GraphSnapshot;
import io.quadrille.QueryException;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.Via;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The steps of a traversal that take no morphism. */
@Covers(Clause.TRAVERSALS)
abstract class TraversalSuite extends ExampleSuite {
  private static final Term FOLLOWS = iri("follows");
  private static final Term KNOWS = iri("knows");
  private static final Term AGE = iri("age");
  private static final Term PHONE = iri("phone");

  @Test
  void aStartKeepsRepeatsAndDropsWhatIsNotStored() {
    assertRows("ann, ann, work, 9", v("ann nobody ann work 9"));
    assertRows("", v(""));
    v("nobody").out().forEach(node -> fail("called for " + node));
    assertEquals(Optional.empty(), v("nobody").first());
  }

  @Test
  void noStartMeansEveryTermInAnyPosition() {
    assertRows(
        "ann, bo, cy, di, ed, follows, knows, age, phone, work, home, 9, 10, 100, '1', '2'",
        graph().v());
  }

  @Test
  void aHopGivesOneRowForEachQuad() {
    assertRows("bo, cy", v("ann").out(FOLLOWS));
    assertRows("bo, bo", v("ann").out(KNOWS));
    assertRows("cy, cy, 10", v("bo").out());
    assertRows("ann, bo, bo", v("cy").in(FOLLOWS, KNOWS, KNOWS));
    assertRows("cy, di", v("ann").out(FOLLOWS).out(FOLLOWS));
    assertRows("", v("ann").out(iri("unknown")));
  }

  @Test
  void bothGoesEitherWayAndCountsASelfLoopTwice() {
    assertRows("ann, cy", v("bo").both(FOLLOWS));
    assertRows("ed, ed", v("ed").both(FOLLOWS));
  }

  @Test
  void aViaIsASetOfTermsOrOfATraversalsNodes() {
    assertRows("di how=follows, ed how=knows", v("cy").out(Via.of(FOLLOWS, KNOWS).tag("how")));
    assertRows("di", v("cy").out(Via.of(v("follows follows").tag("ignored"))));
    assertRows("", v("cy").out(Via.of(List.of())));
  }

  @Test
  void isKeepsRowsOnItsTerms() {
    assertRows("bo, bo", v("ann").out(KNOWS).is(iri("bo"), iri("bo"), iri("cy")));
    assertRows("bo, cy", v("ann").out(FOLLOWS).is());
    assertRows("", v("ann").is(List.of()));
  }

  @Test
  void hasStaysWithOneRowForEachQuad() {
    assertRows("ann, ann, bo", graph().v().has(FOLLOWS, iri("bo"), iri("cy")));
    assertRows("ann, ann", graph().v().has(PHONE));
    assertRows("bo, cy", graph().v().hasReverse(FOLLOWS, iri("ann")));
  }

  @Test
  void oneValueMustPassAllFilters() {
    assertRows(
        "bo", graph().v().has(AGE, Filter.greaterThan(literal(9)), Filter.lessThan(literal(100))));
    assertRows("", v("ann").has(PHONE, Filter.like("1"), Filter.like("2")));
    assertRows("cy", graph().v().hasReverse(FOLLOWS, Filter.like("b%")));
    assertRows("10", graph().v().filter(Filter.atLeast(literal(10)), Filter.atMost(literal(99))));
  }

  @Test
  void aTagThatIsSetTwiceKeepsTheLaterValue() {
    assertRows("di x=cy y=bo", v("bo").tag("x", "y").out(FOLLOWS).tag("x").out(FOLLOWS));
    assertRows("cy", v("bo").tag(Row.NODE).out(FOLLOWS));
  }

  @Test
  void backKeepsLaterConstraintsTagsAndMultiplicity() {
    assertRows(
        "ann x=ann y=bo, ann x=ann y=bo",
        v("ann cy").tag("x").out(KNOWS).has(AGE).tag("y").back("x"));
    assertRows("bo x=10", v("bo").tag("x").save(AGE, "x").out(FOLLOWS).back("x"));
    assertRows("di x=di", v("di").tag("x").inPredicates().back("x"));
    assertRows("ed x=ed", v("ed").tag("x").outPredicates().back("x"));
  }

  @Test
  void backKnowsOnlyNamesGivenToTag() {
    for (Traversal before :
        List.of(
            v("ann"),
            v("ann").save(AGE, "wanted"),
            v("ann").intersect(v("ann").tag("wanted")),
            v("ann").tag("wanted").union(v("bo")))) {
      assertMentions(
          assertThrows(QueryException.class, () -> before.back("wanted").toList()), "wanted");
    }
    assertRows("bo x=bo, cy x=cy", v("bo").tag("x").union(v("cy").tag("x")).out(AGE).back("x"));
  }

  @Test
  void savesMultiplyOutAndDropRowsWithoutAMatch() {
    assertRows(
        "ann x='1' y=bo, ann x='1' y=cy, ann x='2' y=bo, ann x='2' y=cy",
        v("ann bo").save(PHONE, "x").save(FOLLOWS, "y"));
    assertRows("cy x=ann, cy x=bo", v("ann cy").saveReverse(FOLLOWS, "x"));
  }

  @Test
  void anOptionalSaveLeavesARowWithoutAMatchAsItIs() {
    assertRows("ann x='1', ann x='2', bo", v("ann bo").saveOptional(PHONE, "x"));
    assertRows("ann x=ann, di x=cy", v("ann di").tag("x").saveOptionalReverse(FOLLOWS, "x"));
  }

  @Test
  void intersectMultipliesRowsAndTheOthersTagsWin() {
    assertRows(
        "bo x=bo y=ann, bo x=bo y=ann, bo x=bo y=ann, bo x=bo y=ann",
        v("ann").tag("x", "y").out(KNOWS).intersect(v("bo bo cy").tag("x")));
    assertRows("cy", v("cy di").intersect(morphism().out(KNOWS)));
  }

  @Test
  void unionKeepsRepeatsAndEachSidesTags() {
    assertRows("cy x=bo, cy y=cy", v("bo").tag("x").out(FOLLOWS).union(v("cy").tag("y")));
  }

  @Test
  void exceptDropsEveryRowOnTheOthersNodes() {
    assertRows("ann, ann", v("ann ann bo bo").except(v("ann").out(FOLLOWS)));
  }

  @Test
  void uniqueKeepsOneRowForEachNodeAndTheFirstIfTheyAreOrdered() {
    assertRows("bo, cy", v("ann").out(FOLLOWS, KNOWS).unique());
    assertSequence("bo x=ann, cy x=ann", v("bo ann").tag("x").out(FOLLOWS).order().unique().rows());
  }

  @Test
  void predicatesAndLabelsAreDistinctOverAllRows() {
    assertRows("follows, knows, age", v("bo cy").outPredicates());
    assertRows("follows, knows", v("bo cy").inPredicates());
    assertRows("work, home", v("bo cy di").labels());
    assertRows("", v("work").labels());
  }

  @Test
  void savedPredicatesGiveOneRowForEachQuad() {
    assertRows("bo x=follows, bo x=knows, bo x=age", v("bo di").saveOutPredicates("x"));
    assertRows("bo x=follows, bo x=knows, bo x=knows", v("ann bo").saveInPredicates("x"));
  }

  @Test
  void aLabelContextNarrowsHopsHasAndSaves() {
    Traversal atWork = v("ann bo cy").labelContext(iri("work"));
    assertRows("bo, cy", atWork.out());
    assertRows("ann, bo", atWork.has(KNOWS));
    assertRows("ann x=bo, bo x=cy, cy", atWork.saveOptional(KNOWS, "x"));
    assertRows("bo, bo, cy, ed", atWork.labelContext().out(KNOWS));
    assertRows("", atWork.labelContext(iri("unknown")).out());
  }

  @Test
  void aLabelContextLeavesThePredicateStepsAndLabelsAlone() {
    assertRows("follows, knows", v("cy").labelContext(iri("home")).inPredicates());
    assertRows("di x=follows", v("di").labelContext(iri("home")).saveInPredicates("x"));
    assertRows("work", v("cy").labelContext(iri("home")).labels());
  }

  @Test
  void aLabelContextsTagsAreSetOnlyForQuadsWithALabel() {
    assertRows(
        "bo in=work, bo in=home, ed", v("ann cy").labelContext(Via.any().tag("in")).out(KNOWS));
  }

  @Test
  void backReturnsToTheLabelContextOfItsTag() {
    assertRows("9 x=ann", v("ann").tag("x").labelContext(iri("home")).out().back("x").out(AGE));
  }

  @Test
  void orderBreaksTiesByTagsAndLastsThroughSkipAndLimit() {
    Traversal ordered = v("bo ann").saveOptional(PHONE, "x").union(v("ann")).order();
    assertSequence("ann, ann x='1', ann x='2', bo", ordered.rows());
    assertSequence("ann x='1', ann x='2'", ordered.skip(1).limit(2).rows());
    assertSequence("ann x='1'", ordered.limit(2).skip(1).rows());
    assertEquals(Optional.of(iri("bo")), ordered.except(v("ann")).first());
  }

  @Test
  void limitAndSkipActAtTheirPointOfTheChain() {
    assertRows("bo, cy", v("bo ann").order().limit(1).out(FOLLOWS));
    assertRows("", v("ann bo").order().limit(1).is(iri("bo")));
    assertRows("", v("ann bo").skip(2));
    assertRows("ann, bo", v("ann bo").limit(0).limit(-1).skip(-1).limit(Long.MAX_VALUE));
    assertEquals(1, v("ann bo").skip(1).limit(Long.MAX_VALUE).count());
  }

  @Test
  void quadsAreThoseOfTheLatestHopAsTheyAreStored() {
    assertSameBag(
        quads("ann knows bo work, ann knows bo home"),
        v("cy").in(FOLLOWS).in(KNOWS).has(AGE).quads().toList(),
        "quads");
    for (Traversal hopless :
        List.of(v("ann"), v("ann").out().labels(), v("ann").followRecursive(FOLLOWS))) {
      assertThrows(QueryException.class, () -> hopless.quads().toList());
    }
  }

  @Test
  void aTraversalIsImmutableAndRunsAnewEachTime() {
    Traversal followed = v("di").out(FOLLOWS);
    assertRows("", followed.has(PHONE));
    add("di follows bo");
    assertRows("bo", followed);
  }

  @Test
  void anArgumentRunsOnTheSnapshotOfTheTraversalThatItIsPassedTo() {
    try (GraphSnapshot old = graph().snapshot()) {
      remove("ann follows bo");
      assertRows("bo", old.v(iri("bo")).intersect(v("ann").out(FOLLOWS)));
    }
  }
}
