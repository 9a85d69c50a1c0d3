package io.quadrille.conformance;

import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.quad;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.data.Shape;
import io.quadrille.conformance.internal.harness.IdLevel;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Shrinker;
import io.quadrille.conformance.internal.history.Action;
import io.quadrille.conformance.internal.history.Action.Apply;
import io.quadrille.conformance.internal.history.Sequence;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every shape of pattern gives the model's answer, at both levels of the SPI and above it. */
@Covers(Clause.PATTERNS)
abstract class PatternSuite extends Suite {
  private static final List<Term> TERMS = terms("a b _:a 'a' 1");

  @ParameterizedTest
  @MethodSource("io.quadrille.conformance.internal.data.Shape#all")
  void everyPatternOfAShapeFindsExactlyItsQuads(Shape shape) {
    List<Quad> quads = Graphs.dense(new Random(1), TERMS, 150);
    add(quads);
    add("removed removed removed removed");
    remove("removed removed removed removed");
    List<Term> asked = new ArrayList<>(TERMS);
    asked.addAll(terms("removed unknown"));
    assertAnswers(shape.answers(quads), shape.answers(everyQuadOf(asked)).keySet());
  }

  @Test
  void everyShapeIsRightOnASkewedGraphThatWasLoadedAndThenChanged() {
    Seeds.forEach(
        1,
        random -> {
          List<Quad> all = new ArrayList<>(Graphs.skewed(random));
          Collections.shuffle(all, random);
          int third = all.size() / 3;
          List<Action> history =
              List.of(
                  new Action.Load(all.subList(0, 2 * third)),
                  new Apply(all.subList(2 * third, all.size()), all.subList(0, third)));
          List<Quad> samples = Stream.generate(() -> Graphs.pick(random, all)).limit(40).toList();
          Shrinker.check(
              new Sequence(
                  history,
                  held ->
                      Shape.all()
                          .forEach(
                              shape ->
                                  assertAnswers(
                                      shape.answers(held), shape.answers(samples).keySet()))),
              fixture());
        });
  }

  @Test
  void anEmptyStoreMatchesNothing() {
    for (Shape shape : Shape.all()) {
      assertAnswers(Map.of(), shape.answers(quads("a p b, a p b g")).keySet());
    }
  }

  @Test
  void theLabelIsPartOfAQuadsIdentity() {
    assertChanged(3, 0, add("a p b, a p b g, a p b h"));
    assertSameBag(quads("a p b"), graph().quads(pattern("a p b -")).toList(), "no label");
    assertChanged(0, 1, remove("a p b"));
    assertFalse(graph().contains(quad("a p b")));
    assertTrue(graph().contains(quad("a p b g")));
    assertHolds("a p b g, a p b h");
  }

  @Test
  void manyCursorsOfOneSnapshotAdvanceIndependently() {
    List<Quad> quads = Graphs.numbered(0, 1_200);
    add(quads);
    try (Snapshot snapshot = store().snapshot()) {
      Map<Cursor<Quad>, List<Quad>> read = new LinkedHashMap<>();
      for (int i = 0; i < 40; i++) {
        read.put(
            snapshot.match(i % 2 == 0 ? QuadPattern.ALL : pattern("* p *")), new ArrayList<>());
      }
      for (int i = 0; i < quads.size(); i++) {
        read.forEach((cursor, seen) -> seen.add(cursor.next()));
      }
      read.forEach(
          (cursor, seen) -> {
            assertFalse(cursor.hasNext());
            assertThrows(NoSuchElementException.class, cursor::next);
            assertSameBag(quads, seen, "one of many cursors");
          });
    }
  }

  private void assertAnswers(Map<QuadPattern, List<Quad>> answers, Set<QuadPattern> patterns) {
    try (Snapshot snapshot = store().snapshot();
        IdReader reader = snapshot.ids(Budget.unlimited())) {
      for (QuadPattern pattern : patterns) {
        List<Quad> expected = answers.getOrDefault(pattern, List.of());
        assertSameBag(expected, snapshot.match(pattern).toList(), "match of " + pattern);
        assertSameBag(expected, new IdLevel(reader).match(pattern), "scan of " + pattern);
        assertSameBag(expected, graph().quads(pattern).toList(), "quads of " + pattern);
        assertEquals(expected.size(), graph().quads(pattern).count(), "count of " + pattern);
        assertTrue(snapshot.estimate(pattern) >= 0, "estimate of " + pattern);
      }
    }
  }

  private static List<Quad> everyQuadOf(List<Term> terms) {
    List<Quad> quads = new ArrayList<>();
    for (Term subject : terms) {
      for (Term predicate : terms) {
        for (Term object : terms) {
          quads.add(Quad.of(subject, predicate, object));
          terms.forEach(label -> quads.add(Quad.of(subject, predicate, object, label)));
        }
      }
    }
    return quads;
  }
}
