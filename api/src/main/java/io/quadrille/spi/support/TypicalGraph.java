package io.quadrille.spi.support;

import static io.quadrille.spi.IdReader.ANY;
import static io.quadrille.spi.IdReader.NONE;

import io.quadrille.Stats;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Position;

/** The estimates of an {@link IdReader} that knows only its store's size. */
public record TypicalGraph(Stats stats) {
  private static final int PREDICATES = 10;
  private static final int LABELS = 10;

  /** How many times fewer distinct terms one predicate has at a position than the store has. */
  private static final int NODES_PER_PREDICATE_NODE = 4;

  public long estimate(long subject, long predicate, long object, long label) {
    double rows = (double) stats.quads() / (predicate == ANY ? 1 : PREDICATES);
    rows /= subject == ANY ? 1 : (double) estimateDistinct(predicate, Position.SUBJECT);
    rows /= object == ANY ? 1 : (double) estimateDistinct(predicate, Position.OBJECT);
    rows /= label == ANY || label == NONE ? 1 : LABELS;
    return (long) Math.ceil(rows);
  }

  public long estimateDistinct(long predicate, Position position) {
    return switch (position) {
      case PREDICATE -> predicate == ANY ? PREDICATES : 1;
      case LABEL -> LABELS;
      case SUBJECT, OBJECT ->
          Math.max(
              1,
              predicate == ANY
                  ? stats.nodes()
                  : Math.min(stats.nodes() / NODES_PER_PREDICATE_NODE, stats.quads() / PREDICATES));
    };
  }
}
