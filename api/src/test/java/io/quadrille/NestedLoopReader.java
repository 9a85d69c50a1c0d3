package io.quadrille;

import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.JoinCursor;
import io.quadrille.spi.JoinOffer;
import io.quadrille.spi.JoiningReader;
import io.quadrille.spi.NodeCursor;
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

/** A reader that takes every join, applies comparisons itself, and leaves other filters undone. */
final class NestedLoopReader implements JoiningReader {
  private final IdReader ids;
  private final List<OptionalLong> limits;

  /** Adds the limit of each join that is opened to the list. */
  NestedLoopReader(IdReader ids, List<OptionalLong> limits) {
    this.ids = ids;
    this.limits = limits;
  }

  @Override
  public Optional<PushedJoin> pushDown(JoinOffer offer) {
    List<JoinOffer.Test> undone =
        offer.tests().stream().filter(test -> test.filter().kind() == Filter.Kind.LIKE).toList();
    return Optional.of(
        new PushedJoin() {
          @Override
          public List<JoinOffer.Test> undone() {
            return undone;
          }

          @Override
          public JoinCursor open(List<Integer> variables, OptionalLong limit) {
            limits.add(limit);
            List<Map<Integer, Long>> rows = List.of(Map.of());
            for (JoinOffer.Pattern pattern : offer.patterns()) {
              rows = rows.stream().flatMap(row -> extend(row, pattern).stream()).toList();
            }
            return cursor(
                rows.stream()
                    .filter(
                        row ->
                            offer.tests().stream()
                                .allMatch(test -> undone.contains(test) || passes(row, test)))
                    .limit(limit.orElse(Long.MAX_VALUE))
                    .iterator(),
                variables);
          }

          @Override
          public String describe() {
            return "nested loops";
          }
        });
  }

  private boolean passes(Map<Integer, Long> row, JoinOffer.Test test) {
    return test.filter().test(ids.decode(new long[] {row.get(test.variable())}, 1)[0]);
  }

  private List<Map<Integer, Long>> extend(Map<Integer, Long> row, JoinOffer.Pattern pattern) {
    List<Map<Integer, Long>> extended = new ArrayList<>();
    IdRows quads = new IdRows();
    try (IdCursor all = ids.scan(Probes.of(ANY, ANY, ANY, ANY))) {
      while (all.next(quads)) {
        for (int i = 0; i < quads.size(); i++) {
          Map<Integer, Long> bound = new HashMap<>(row);
          long label = quads.column(Position.LABEL)[i];
          boolean fits =
              !(pattern.needsLabel() && label == NONE)
                  && !pattern.excludedLabel().equals(OptionalLong.of(label));
          for (Position position : Position.ALL) {
            JoinOffer.Place place = pattern.places().get(position.index());
            long id = quads.column(position)[i];
            fits &= place.ids().isEmpty() || place.ids().contains(id);
            fits &=
                place.variable().isEmpty()
                    || bound.computeIfAbsent(place.variable().getAsInt(), unused -> id) == id;
          }
          if (fits) {
            extended.add(bound);
          }
        }
      }
    }
    return extended;
  }

  private static JoinCursor cursor(Iterator<Map<Integer, Long>> rows, List<Integer> variables) {
    return new JoinCursor() {
      @Override
      public int next(long[][] columns) {
        if (!rows.hasNext()) {
          return 0;
        }
        Map<Integer, Long> row = rows.next();
        for (int i = 0; i < columns.length; i++) {
          columns[i][0] = row.get(variables.get(i));
        }
        return 1;
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public long[] encode(List<? extends Term> terms) {
    return ids.encode(terms);
  }

  @Override
  public void retainNodes(long[] candidates, int count) {
    ids.retainNodes(candidates, count);
  }

  @Override
  public Term[] decode(long[] wanted, int count) {
    return ids.decode(wanted, count);
  }

  @Override
  public IdCursor scan(Probes probes) {
    return ids.scan(probes);
  }

  @Override
  public NodeCursor nodes() {
    return ids.nodes();
  }

  @Override
  public long estimate(long subject, long predicate, long object, long label) {
    return ids.estimate(subject, predicate, object, label);
  }

  @Override
  public long estimateDistinct(long predicate, Position position) {
    return ids.estimateDistinct(predicate, position);
  }

  @Override
  public void close() {
    ids.close();
  }
}
