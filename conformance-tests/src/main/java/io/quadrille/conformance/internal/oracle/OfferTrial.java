package io.quadrille.conformance.internal.oracle;

import static io.quadrille.conformance.internal.harness.Checks.assertSameBag;
import static io.quadrille.conformance.internal.harness.Shrinker.brief;
import static io.quadrille.conformance.internal.harness.Shrinker.cuts;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.conformance.internal.harness.Fixture;
import io.quadrille.conformance.internal.harness.IdLevel;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Trial;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.JoinCursor;
import io.quadrille.spi.JoinOffer;
import io.quadrille.spi.JoiningReader;
import io.quadrille.spi.PushedJoin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * One offer on one graph. It plays the engine's part, and applies the tests that are left undone.
 */
public record OfferTrial(List<Quad> quads, Offer offer) implements Trial {
  @Override
  public void run(Fixture fixture) {
    fixture.store().writer().apply(ChangeSet.of(quads, List.of()));
    IdLevel.read(fixture.store(), ids -> check(ids, fixture.graph()));
  }

  /**
   * Makes the offer to a reader of these quads, and tells whether it was taken. If not, the engine
   * runs the join on a view of the same quads.
   */
  public boolean check(IdLevel ids, GraphView view) {
    Optional<PushedJoin> taken = takenBy(ids);
    Offer asked = taken.isPresent() ? offer : EngineJoin.nearest(offer);
    List<Map<Integer, Optional<Term>>> joined;
    try {
      joined = asked.rows(quads);
    } catch (NoAnswer tooLarge) {
      return false;
    }
    taken.ifPresentOrElse(
        join -> {
          Seeds.inCase(() -> "Run as " + join.describe(), () -> compare(joined, join, ids));
          assertFalse(join.describe().isBlank(), "the join's description is blank");
        },
        () ->
            Answer.of(passing(joined, asked.tests(), asked.returned()), false)
                .page(0, Math.toIntExact(asked.limit().orElse(0)))
                .check(
                    "Not taken, so the engine ran the " + asked,
                    EngineJoin.of(asked, view),
                    row -> EngineJoin.project(row, asked.returned())));
    return taken.isPresent();
  }

  public Optional<PushedJoin> takenBy(IdLevel ids) {
    return ids.reader() instanceof JoiningReader reader
        ? offer.inIds(ids).flatMap(reader::pushDown)
        : Optional.empty();
  }

  @Override
  public Stream<Trial> smaller() {
    return Stream.concat(
        offer.smaller().map(less -> new OfferTrial(quads, less)),
        cuts(quads).map(fewer -> new OfferTrial(fewer, offer)));
  }

  @Override
  public String toString() {
    return "  " + offer + "\n  on " + brief(quads);
  }

  private void compare(List<Map<Integer, Optional<Term>>> joined, PushedJoin join, IdLevel ids) {
    List<JoinOffer.Test> undone = join.undone();
    assertTrue(offer.tests().containsAll(undone), "a test was left undone that was not offered");
    List<Integer> variables =
        Stream.concat(offer.returned().stream(), undone.stream().map(JoinOffer.Test::variable))
            .distinct()
            .toList();
    OptionalLong limit = undone.isEmpty() ? offer.limit() : OptionalLong.empty();
    List<List<Optional<Term>>> expected = passing(joined, offer.tests(), variables);
    List<List<Optional<Term>>> actual =
        passing(read(join.open(variables, limit), variables, ids), undone, variables);
    if (limit.isEmpty()) {
      assertSameBag(expected, actual, "the rows, after the tests that were left undone");
    } else {
      // The engine reads no more than the limit, so further rows would do no harm.
      List<List<Optional<Term>>> read = actual.stream().limit(limit.getAsLong()).toList();
      Answer.of(expected, false).page(0, Math.toIntExact(limit.getAsLong())).checkResults(read);
    }
  }

  private static List<List<Optional<Term>>> passing(
      List<Map<Integer, Optional<Term>>> rows,
      List<JoinOffer.Test> tests,
      List<Integer> variables) {
    return rows.stream()
        .filter(
            row ->
                tests.stream()
                    .allMatch(
                        test ->
                            requireNonNull(row.get(test.variable()))
                                .filter(test.filter())
                                .isPresent()))
        .map(row -> variables.stream().map(variable -> requireNonNull(row.get(variable))).toList())
        .toList();
  }

  private static List<Map<Integer, Optional<Term>>> read(
      JoinCursor cursor, List<Integer> variables, IdLevel ids) {
    List<Map<Integer, Optional<Term>>> rows = new ArrayList<>();
    long[][] columns = new long[variables.size()][IdRows.CAPACITY];
    try (cursor) {
      for (int count = cursor.next(columns); count > 0; count = cursor.next(columns)) {
        assertTrue(count <= IdRows.CAPACITY, "a batch of " + count + " rows");
        int first = rows.size();
        Stream.generate(HashMap<Integer, Optional<Term>>::new).limit(count).forEach(rows::add);
        for (int column = 0; column < columns.length; column++) {
          long[] present =
              Arrays.stream(columns[column], 0, count).filter(id -> id != IdReader.NONE).toArray();
          Iterator<Term> terms =
              Arrays.asList(ids.reader().decode(present, present.length)).iterator();
          for (int row = 0; row < count; row++) {
            boolean absent = columns[column][row] == IdReader.NONE;
            rows.get(first + row)
                .put(variables.get(column), absent ? Optional.empty() : Optional.of(terms.next()));
          }
        }
      }
      assertEquals(0, cursor.next(columns), "the join went on after its end");
    }
    return rows;
  }
}
