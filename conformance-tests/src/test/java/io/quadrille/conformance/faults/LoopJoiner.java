package io.quadrille.conformance.faults;

import io.quadrille.Filter;
import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.JoinCursor;
import io.quadrille.spi.JoinOffer;
import io.quadrille.spi.JoiningReader;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.PushedJoin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Takes every join, leaves regular expressions undone, and may have a fault. */
final class LoopJoiner extends ForwardingReader implements JoiningReader {
  private final Fault fault;

  LoopJoiner(IdReader sound, Fault fault) {
    super(sound);
    this.fault = fault;
  }

  @Override
  public Optional<PushedJoin> pushDown(JoinOffer offer) {
    return Optional.of(new Join(offer));
  }

  private final class Join implements PushedJoin {
    private final JoinOffer offer;

    Join(JoinOffer offer) {
      this.offer = offer;
    }

    @Override
    public List<JoinOffer.Test> undone() {
      return offer.tests().stream()
          .filter(test -> test.filter().kind().name().startsWith("REGEX"))
          .toList();
    }

    @Override
    public JoinCursor open(List<Integer> variables, OptionalLong limit) {
      List<long[]> quads = allQuads();
      Stream<Map<Integer, Long>> rows = Stream.of(Map.of());
      for (JoinOffer.Pattern pattern : offer.patterns()) {
        rows = rows.flatMap(row -> quads.stream().flatMap(quad -> bind(row, pattern, quad)));
      }
      long most = limit.orElse(Long.MAX_VALUE);
      Stream<List<Long>> results =
          rows.limit(fault == Fault.LIMITS_BEFORE_FILTERING ? most : Long.MAX_VALUE)
              .filter(
                  row ->
                      offer.tests().stream()
                          .allMatch(test -> undone().contains(test) || passes(row, test)))
              .map(row -> variables.stream().map(row::get).toList());
      return new Rows(
          (fault == Fault.JOINS_DISTINCT ? results.distinct() : results).limit(most).iterator());
    }

    @Override
    public String describe() {
      return "a loop for each pattern";
    }
  }

  private record Rows(Iterator<List<Long>> rows) implements JoinCursor {
    @Override
    public int next(long[][] columns) {
      int count = 0;
      for (; count < IdRows.CAPACITY && rows.hasNext(); count++) {
        List<Long> row = rows.next();
        for (int column = 0; column < columns.length; column++) {
          columns[column][count] = row.get(column);
        }
      }
      return count;
    }

    @Override
    public void close() {}
  }

  private List<long[]> allQuads() {
    List<long[]> quads = new ArrayList<>();
    IdRows batch = new IdRows();
    try (IdCursor all = scan(Probes.of(ANY, ANY, ANY, ANY))) {
      while (all.next(batch)) {
        for (int i = 0; i < batch.size(); i++) {
          int row = i;
          quads.add(Position.ALL.stream().mapToLong(at -> batch.column(at)[row]).toArray());
        }
      }
    }
    return quads;
  }

  private Stream<Map<Integer, Long>> bind(
      Map<Integer, Long> row, JoinOffer.Pattern pattern, long[] quad) {
    long label = quad[Position.LABEL.index()];
    boolean hidden =
        pattern.excludedLabel().equals(OptionalLong.of(label)) && fault != Fault.JOINS_HIDDEN_QUADS;
    if (hidden || (label == NONE && pattern.needsLabel())) {
      return Stream.empty();
    }
    Map<Integer, Long> bound = new HashMap<>(row);
    for (int at = 0; at < quad.length; at++) {
      JoinOffer.Place place = pattern.places().get(at);
      Long earlier =
          place.variable().isEmpty() ? null : bound.put(place.variable().getAsInt(), quad[at]);
      if ((earlier != null && earlier != quad[at])
          || !(place.ids().isEmpty() || place.ids().contains(quad[at]))) {
        return Stream.empty();
      }
    }
    return Stream.of(bound);
  }

  private boolean passes(Map<Integer, Long> row, JoinOffer.Test test) {
    Term term = decode(new long[] {row.get(test.variable())}, 1)[0];
    Filter filter = test.filter();
    if (fault == Fault.LIKE_AS_IN_SQL && filter.kind() == Filter.Kind.LIKE) {
      return Filter.like(filter.operand().text().replace('_', '?')).test(term);
    }
    if (fault == Fault.COMPARES_NUMBERS_AS_TEXT
        && filter.kind() == Filter.Kind.LESS_THAN
        && isNumeral(term)
        && isNumeral(filter.operand())) {
      return term.text().compareTo(filter.operand().text()) < 0;
    }
    return filter.test(term);
  }

  private static boolean isNumeral(Term term) {
    return term instanceof Literal && Filter.atLeast(Term.literal(0)).test(term);
  }
}
