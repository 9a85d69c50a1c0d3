package io.quadrille.internal.plan;

import io.quadrille.internal.shape.Shape;
import io.quadrille.internal.shape.Var;
import io.quadrille.internal.store.Patterns;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Sizes of one pattern. A position that is bound to an unknown term divides the pattern's rows by
 * the distinct terms there. One bound to terms that the query names is asked about directly, which
 * is what tells a hub from an ordinary node.
 */
final class Estimator {
  private static final double MOST_ROWS = 1e15;

  private final Shape.QuadShape pattern;
  private final List<Probes> alternatives;
  private final IdReader ids;
  private final double[] rows;

  Estimator(Catalog catalog, Shape.QuadShape pattern) {
    this.pattern = pattern;
    this.alternatives = catalog.alternatives(pattern);
    this.ids = catalog.execution().ids();
    this.rows = new double[alternatives.size()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = estimate(alternatives.get(i));
    }
  }

  /** Never 0, which would make all that follows look free, and never infinite. */
  static double clamp(double rows) {
    return Math.min(Math.max(rows, 1), MOST_ROWS);
  }

  Shape.QuadShape pattern() {
    return pattern;
  }

  List<Probes> alternatives() {
    return alternatives;
  }

  /** The rows of the pattern by itself. */
  double rows() {
    double total = 0;
    for (double part : rows) {
      total += part;
    }
    return total;
  }

  /**
   * The rows for each input row that binds these variables.
   *
   * @param samples for some variables, a few of the ids that they take
   */
  double fanOut(BitSet bound, Map<Integer, long[]> samples) {
    double total = 0;
    for (int i = 0; i < rows.length; i++) {
      double matching = rows[i];
      for (Position position : Position.ALL) {
        Var variable = pattern.at(position).variable();
        if (matching > 0 && variable != null && bound.get(variable.slot())) {
          long[] sample = samples.get(variable.slot());
          Probes probe = alternatives.get(i);
          matching *=
              sample == null
                  ? 1 / distinct(probe, position)
                  : meanRows(probe, position, sample) / rows[i];
        }
      }
      total += matching;
    }
    return total;
  }

  /** How many terms could stand where this pattern has the variable; 0 if it does not have it. */
  double domain(int slot) {
    double domain = 0;
    for (Position position : Position.ALL) {
      Var variable = pattern.at(position).variable();
      if (variable != null && variable.slot() == slot) {
        for (Probes probe : alternatives) {
          domain = Math.max(domain, distinct(probe, position));
        }
      }
    }
    return domain;
  }

  private double distinct(Probes probe, Position position) {
    return Math.max(1, ids.estimateDistinct(probe.id(Position.PREDICATE, 0), position));
  }

  private double meanRows(Probes probe, Position position, long[] sample) {
    double total = 0;
    for (long id : sample) {
      total += estimate(probe.varying(position, new long[] {id}, 1));
    }
    return total / Math.max(1, sample.length);
  }

  private double estimate(Probes probe) {
    return (double) Patterns.estimate(probe, ids);
  }
}
