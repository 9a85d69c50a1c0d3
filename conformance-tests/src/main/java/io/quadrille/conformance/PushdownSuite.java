package io.quadrille.conformance;

import static io.quadrille.Term.iri;
import static io.quadrille.conformance.internal.data.Notation.pattern;
import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.quadrille.ClosedException;
import io.quadrille.Cursor;
import io.quadrille.Filter;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.harness.Effort;
import io.quadrille.conformance.internal.harness.IdLevel;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Shrinker;
import io.quadrille.conformance.internal.oracle.Offer;
import io.quadrille.conformance.internal.oracle.Offer.Pattern;
import io.quadrille.conformance.internal.oracle.Offer.Place;
import io.quadrille.conformance.internal.oracle.OfferTrial;
import io.quadrille.conformance.internal.oracle.QuadIndex;
import io.quadrille.conformance.internal.oracle.RandomOffers;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.JoinCursor;
import io.quadrille.spi.JoinOffer;
import io.quadrille.spi.JoiningReader;
import io.quadrille.spi.PushedJoin;
import io.quadrille.spi.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Offers joins to a {@link JoiningReader} directly. It may decline any, but not get one wrong. What
 * a store does not take, the engine must get right on it.
 */
@Covers(Clause.PUSHED_JOINS)
abstract class PushdownSuite extends Suite {
  private static final Place P = Place.among(terms("p"));
  private static final Pattern EDGES = Pattern.of(Place.binding(0), P, Place.binding(1));
  private static final OptionalLong NO_LIMIT = OptionalLong.empty();
  private static final Offer ALL_EDGES =
      new Offer(List.of(EDGES), List.of(), List.of(0, 1), NO_LIMIT);

  private static final List<Term> VALUES =
      Stream.concat(ValueSuite.ASCENDING.stream(), TermSuite.LOOKALIKES.stream())
          .distinct()
          .toList();

  private boolean tookAny;

  /** Whether the store has taken any offer of this test. */
  final boolean tookAny() {
    return tookAny;
  }

  @Test
  void randomOffersGiveTheRowsOfNestedLoops() {
    Seeds.forEach(
        2,
        random -> {
          List<Quad> quads = RandomQuerySuite.small(random);
          RandomOffers offers = new RandomOffers(random, new QuadIndex(quads));
          check(quads, Stream.generate(offers::next).limit(Effort.share(80, 20)));
        });
  }

  @Test
  void rowsListsAndLimitsMayBeAsLargeAsABatchOrLarger() {
    List<Quad> quads = Graphs.numbered(0, 2_500);
    Place listed = Place.among(quads.stream().limit(IdRows.CAPACITY).map(Quad::subject).toList());
    check(
        quads,
        Stream.of(
            ALL_EDGES,
            new Offer(List.of(EDGES), List.of(), List.of(), NO_LIMIT),
            new Offer(List.of(EDGES), List.of(), List.of(), OptionalLong.of(1_500)),
            new Offer(List.of(EDGES), List.of(), List.of(1), OptionalLong.of(1_500)),
            new Offer(
                List.of(Pattern.of(listed, P, Place.binding(0))),
                List.of(),
                List.of(0),
                NO_LIMIT)));
  }

  @Test
  @Covers(Clause.PUSHED_FILTERS)
  void everyComparisonWithEveryAwkwardValueIsExactOrLeftUndone() {
    List<Function<Term, Filter>> comparisons =
        List.of(
            Filter::lessThan,
            Filter::atMost,
            Filter::equalTo,
            Filter::atLeast,
            Filter::greaterThan);
    checkFilters(VALUES.stream().flatMap(bound -> comparisons.stream().map(by -> by.apply(bound))));
  }

  @Test
  @Covers(Clause.PUSHED_FILTERS)
  void everyTextPatternIsExactOrLeftUndone() {
    Stream<Filter> likes =
        Stream.of(
                "", "%", "%%", "?", "a", "A", "a ", "a%", "%a", "%a%", "a%b", "a?b", "a_b", "_",
                "1%", "%\\", "%\0%", "\u00e1", "%\n%")
            .map(Filter::like);
    Stream<Filter> expressions =
        Stream.of("", "a", "^a$", "(?i)^a", "a.b", "^.$", "\\d", "true", "\\x00")
            .flatMap(text -> Stream.of(Filter.regex(text), Filter.regexWithReferences(text)));
    checkFilters(Stream.concat(likes, expressions));
  }

  @Test
  void aJoinReadsItsSnapshotAndNeedNotBeOpenedOrFinished() {
    List<Quad> before = quads("a p b, b p c");
    add(before);
    OfferTrial trial = new OfferTrial(before, ALL_EDGES);
    try (GraphSnapshot view = graph().snapshot()) {
      IdLevel.read(
          store(),
          ids -> {
            apply(quads("a p later"), quads("b p c"));
            for (int i = 0; i < 50; i++) {
              trial.takenBy(ids).ifPresent(join -> join.open(List.of(0), NO_LIMIT).close());
              trial.takenBy(ids).ifPresent(neverOpened -> tookAny = true);
            }
            trial.check(ids, view);
          });
    }
  }

  @Test
  void aJoinEndsWithItsSnapshot() {
    List<Quad> quads = Graphs.numbered(0, Effort.share(5_000, 2_500));
    add(quads);
    GraphSnapshot view = graph().snapshot();
    try (Cursor<Row> rows = view.match(pattern("?s p ?o")).cursor()) {
      rows.next();
      view.close();
      assertThrows(ClosedException.class, rows::toList);
    }
    try (Snapshot snapshot = store().snapshot();
        IdReader reader = snapshot.ids(Budget.unlimited())) {
      new OfferTrial(quads, ALL_EDGES)
          .takenBy(new IdLevel(reader))
          .ifPresent(join -> assertEndsWith(snapshot, join));
    }
  }

  private static void assertEndsWith(Snapshot snapshot, PushedJoin join) {
    long[][] columns = new long[1][IdRows.CAPACITY];
    try (JoinCursor rows = join.open(List.of(0), NO_LIMIT)) {
      rows.next(columns);
      snapshot.close();
      assertThrows(
          ClosedException.class,
          () -> {
            while (rows.next(columns) > 0) {}
          });
    }
  }

  /** Each filter also comes with a limit, which must count only the rows that pass. */
  private void checkFilters(Stream<Filter> all) {
    List<Filter> filters = new ArrayList<>(all.toList());
    Collections.shuffle(filters, new Random(1));
    List<Pattern> values = List.of(Pattern.of(Place.among(terms("s")), P, Place.binding(0)));
    check(
        VALUES.stream().map(value -> Quad.of(iri("s"), iri("p"), value)).toList(),
        filters.stream()
            .limit(Effort.share(filters.size(), 10))
            .map(filter -> List.of(new JoinOffer.Test(0, filter)))
            .flatMap(
                tests ->
                    Stream.of(NO_LIMIT, OptionalLong.of(1))
                        .map(limit -> new Offer(values, tests, List.of(0), limit))));
  }

  private void check(List<Quad> quads, Stream<Offer> offers) {
    fixture().startAfresh();
    add(quads);
    offers
        .map(offer -> new OfferTrial(quads, offer))
        .forEach(
            trial ->
                Shrinker.check(
                    () -> trial,
                    fixture(),
                    () -> IdLevel.read(store(), ids -> tookAny |= trial.check(ids, graph()))));
  }
}
