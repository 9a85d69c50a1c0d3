package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.Wildcard.ANY;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.data.Shape;
import io.quadrille.conformance.internal.harness.IdLevel;
import io.quadrille.conformance.internal.harness.IdLevel.Hit;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Shrinker;
import io.quadrille.conformance.internal.history.Action.Apply;
import io.quadrille.conformance.internal.history.Sequence;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast level: ids, batches of probes, nodes and estimates. */
@Covers(Clause.BATCHES)
abstract class IdSuite extends Suite {
  /** A batch stops growing once it has this many rows to find. */
  private static final int ENOUGH_ROWS = 3 * IdRows.CAPACITY;

  @Test
  @Covers(Clause.IDS)
  void idsArePositiveDistinctAndDecodeToTheirTerms() {
    List<Quad> quads = Graphs.numbered(0, 1_500);
    add(quads);
    List<Term> nodes = new ArrayList<>(Graphs.nodesOf(quads));
    Collections.shuffle(nodes, new Random(1));
    IdLevel.read(
        store(),
        ids -> {
          long[] encoded = ids.reader().encode(nodes);
          assertEquals(
              nodes.size(), Arrays.stream(encoded).filter(id -> id > 0).distinct().count());
          long[] asked = encoded.clone();
          assertEquals(nodes, List.of(ids.reader().decode(asked, asked.length)));
          assertArrayEquals(encoded, asked, "decode changed its argument");
          assertArrayEquals(encoded, ids.reader().encode(nodes), "the same terms again");
        });
  }

  @Test
  @Covers(Clause.IDS)
  void batchesMayRepeatBeEmptyOrEndBeforeTheirArray() {
    add("a p b");
    IdLevel.read(
        store(),
        ids -> {
          long[] encoded = ids.reader().encode(terms("b a b b"));
          assertEquals(encoded[0], encoded[2]);
          encoded[3] = Long.MAX_VALUE;
          assertEquals(terms("b a b"), List.of(ids.reader().decode(encoded, 3)));
          ids.reader().retainNodes(encoded, 3);
          assertEquals(Long.MAX_VALUE, encoded[3], "retainNodes went past its count");
          assertEquals(0, ids.reader().encode(List.of()).length);
          assertEquals(0, ids.reader().decode(encoded, 0).length);
        });
  }

  @Test
  @Covers(Clause.NODES)
  void retainNodesKeepsExactlyTheTermsInUse() {
    add("s p o g, gone p o, s p 'gone' old");
    remove("gone p o, s p 'gone' old");
    IdLevel.read(
        store(),
        ids ->
            assertEquals(
                terms("g s o p s"), ids.retained(terms("g gone s unknown o 'gone' p old s"))));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, IdRows.CAPACITY, 5_000})
  @Covers(Clause.NODES)
  void nodesComeOnceEachThroughAnArrayOfAnySize(int batchSize) {
    List<Quad> quads = new ArrayList<>(Graphs.numbered(0, 1_500));
    quads.addAll(quads("x x x x, a p b onlyLabel"));
    add(quads);
    remove(quads.subList(0, 200));
    Set<Term> nodes = Graphs.nodesOf(quads.subList(200, quads.size()));
    IdLevel.read(store(), ids -> assertSameBag(nodes, ids.nodes(batchSize), "nodes"));
  }

  @Test
  void eachPositionOfABatchMayBeOpenFixedOrVarying() {
    Seeds.forEach(
        1,
        random -> {
          assertEveryKindOfBatch(random, Graphs.dense(random, terms("a b c d 1 'a'"), 400));
          assertEveryKindOfBatch(random, Graphs.skewed(random));
        });
  }

  @Test
  void equalProbesEachGetRowsFarPastOneBatch() {
    List<Quad> quads = new ArrayList<>(quads("small p 1"));
    IntStream.range(0, 5_000).forEach(i -> quads.add(Quad.of(iri("hub"), iri("p"), literal(i))));
    add(quads);
    List<QuadPattern> batch =
        terms("hub small hub p small hub").stream()
            .map(subject -> QuadPattern.of(subject, iri("p"), ANY))
            .toList();
    Shape shape = new Shape(Set.of(Position.SUBJECT, Position.PREDICATE));
    IdLevel.read(
        store(), ids -> assertBatch(ids, batch, Set.of(Position.SUBJECT), shape.answers(quads)));
  }

  @Test
  void manyScansOfOneReaderAdvanceIndependently() {
    List<Quad> quads = Graphs.numbered(0, 2_500);
    add(quads);
    IdLevel.read(
        store(),
        ids -> {
          Map<IdCursor, List<Hit>> read = new LinkedHashMap<>();
          for (int i = 0; i < 40; i++) {
            read.put(
                ids.reader().scan(ids.probe(pattern(i % 2 == 0 ? "* * *" : "* p *"))),
                new ArrayList<>());
          }
          IdRows shared = new IdRows();
          List<IdCursor> unfinished = new ArrayList<>(read.keySet());
          while (!unfinished.isEmpty()) {
            unfinished.removeIf(
                cursor -> !ids.readBatch(cursor, shared, requireNonNull(read.get(cursor))));
            assertEquals(quads("s7 p 7"), ids.match(pattern("s7 * *")));
          }
          read.forEach(
              (cursor, hits) -> {
                cursor.close();
                assertSameBag(quads, hits.stream().map(Hit::quad).toList(), "one of many scans");
              });
        });
  }

  @Test
  void aScanGivesEveryRowToBatchesThatWantFewRowsAndKeepOnePosition() {
    List<Quad> quads = Graphs.numbered(0, 60);
    add(quads);
    IdLevel.read(
        store(),
        ids -> {
          List<Term> subjects = new ArrayList<>();
          IdRows rows = new IdRows(position -> position == Position.SUBJECT);
          rows.want(1);
          try (IdCursor cursor = ids.reader().scan(ids.probe(pattern("* p *")))) {
            while (cursor.next(rows)) {
              Collections.addAll(
                  subjects, ids.reader().decode(rows.column(Position.SUBJECT), rows.size()));
              rows.want(rows.wanted() + 3);
            }
          }
          assertSameBag(quads.stream().map(Quad::subject).toList(), subjects, "small batches");
        });
  }

  @Test
  void aScanThatIsAbandonedDoesNotDisturbTheNext() {
    List<Quad> quads = Graphs.numbered(0, 2_500);
    add(quads);
    IdLevel.read(
        store(),
        ids -> {
          for (int i = 0; i < 300; i++) {
            try (IdCursor cursor = ids.reader().scan(ids.probe(pattern("* p *")))) {
              assertTrue(i % 2 == 0 || cursor.next(new IdRows()));
            }
          }
          assertSameBag(quads, ids.match(pattern("* p *")), "the next scan");
        });
  }

  // Estimates may be guesses, so only what a planner cannot do without is asked of them.
  @Test
  @Covers(Clause.ESTIMATES)
  void estimatesAreNeverNegativeAndRankANodeBelowTheWholeStore() {
    List<Quad> quads = Graphs.skewed(new Random(1));
    IdLevel.read(store(), ids -> assertTrue(estimate(ids, QuadPattern.ALL) >= 0));
    add(quads);
    IdLevel.read(
        store(),
        ids -> {
          for (Shape shape : Shape.all()) {
            for (QuadPattern pattern : shape.answers(quads.subList(0, 30)).keySet()) {
              assertTrue(estimate(ids, pattern) >= 0, "estimate of " + pattern);
            }
          }
          long all = estimate(ids, QuadPattern.ALL);
          assertTrue(
              estimate(ids, pattern("n1400 * *")) < all, "a subject is narrower than " + all);
          assertTrue(estimate(ids, pattern("* * 7")) < all, "an object is narrower than " + all);
          for (Slot predicate : List.of(ANY, iri("p"), iri("n1400"))) {
            for (Position position : Position.ALL) {
              assertTrue(
                  ids.reader().estimateDistinct(ids.id(predicate), position) >= 0,
                  predicate + " at " + position);
            }
          }
        });
  }

  private void assertEveryKindOfBatch(Random random, List<Quad> quads) {
    long seed = random.nextLong();
    Shrinker.check(
        new Sequence(List.of(Apply.adding(quads)), held -> assertBatches(new Random(seed), held)),
        fixture());
  }

  private void assertBatches(Random random, List<Quad> quads) {
    if (quads.isEmpty()) {
      return;
    }
    IdLevel.read(
        store(),
        ids -> {
          for (Shape shape : Shape.all()) {
            Map<QuadPattern, List<Quad>> answers = shape.answers(quads);
            for (Shape varying : Shape.all()) {
              if (!varying.given().isEmpty() && shape.given().containsAll(varying.given())) {
                Quad fixed = Graphs.pick(random, quads);
                List<QuadPattern> batch = new ArrayList<>();
                for (int rows = 0; rows < ENOUGH_ROWS && batch.size() < IdRows.CAPACITY; ) {
                  QuadPattern probe =
                      shape.patternOf(mix(fixed, Graphs.pick(random, quads), varying));
                  batch.add(probe);
                  rows += answers.getOrDefault(probe, List.of()).size();
                }
                Seeds.inCase(
                    () -> "Shape " + shape + " varying in " + varying,
                    () -> assertBatch(ids, batch, varying.given(), answers));
              }
            }
          }
        });
  }

  private static void assertBatch(
      IdLevel ids,
      List<QuadPattern> batch,
      Set<Position> varying,
      Map<QuadPattern, List<Quad>> answers) {
    Probes probes = ids.probe(batch.get(0));
    for (Position position : varying) {
      // The engine's arrays may be longer than the batch.
      long[] column = Arrays.copyOf(column(ids, batch, position), batch.size() + 3);
      probes = probes.varying(position, column, batch.size());
    }
    List<Hit> expected = new ArrayList<>();
    for (int probe = 0; probe < batch.size(); probe++) {
      for (Quad quad : answers.getOrDefault(batch.get(probe), List.of())) {
        expected.add(new Hit(probe, quad));
      }
    }
    assertSameBag(expected, ids.scan(probes), "rows of a batch");
    for (Position position : varying) {
      long[] asked = column(ids, batch, position);
      for (int probe = 0; probe < asked.length; probe++) {
        assertEquals(asked[probe], probes.id(position, probe), "the scan changed its probes");
      }
    }
  }

  private static long[] column(IdLevel ids, List<QuadPattern> batch, Position position) {
    return batch.stream().mapToLong(probe -> ids.id(probe.slots().get(position.index()))).toArray();
  }

  /** The fixed quad, with the other's terms at the varying positions. */
  private static Quad mix(Quad fixed, Quad other, Shape varying) {
    Function<Position, Quad> from = position -> varying.given().contains(position) ? other : fixed;
    return new Quad(
        from.apply(Position.SUBJECT).subject(),
        from.apply(Position.PREDICATE).predicate(),
        from.apply(Position.OBJECT).object(),
        from.apply(Position.LABEL).label());
  }

  private static long estimate(IdLevel ids, QuadPattern pattern) {
    long[] slots = pattern.slots().stream().mapToLong(ids::id).toArray();
    return ids.reader().estimate(slots[0], slots[1], slots[2], slots[3]);
  }
}
