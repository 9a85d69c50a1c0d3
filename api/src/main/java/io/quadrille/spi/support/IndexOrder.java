package io.quadrille.spi.support;

import static io.quadrille.spi.Position.LABEL;
import static io.quadrille.spi.Position.OBJECT;
import static io.quadrille.spi.Position.PREDICATE;
import static io.quadrille.spi.Position.SUBJECT;

import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;

/**
 * The orders in which a backend with sorted indexes keeps its quads. Whichever of subject,
 * predicate and object are bound, they lead one of the first three.
 */
public enum IndexOrder {
  SPOL(SUBJECT, PREDICATE, OBJECT, LABEL),
  POSL(PREDICATE, OBJECT, SUBJECT, LABEL),
  OSPL(OBJECT, SUBJECT, PREDICATE, LABEL),
  /** Holds labelled quads only. */
  LSPO(LABEL, SUBJECT, PREDICATE, OBJECT);

  @SuppressWarnings("ImmutableEnumChecker") // Never changed or handed out.
  private final Position[] positions;

  @SuppressWarnings("ImmutableEnumChecker") // Never changed or handed out.
  private final int[] columns = new int[4];

  IndexOrder(Position... positions) {
    this.positions = positions;
    for (int column = 0; column < positions.length; column++) {
      columns[positions[column].index()] = column;
    }
  }

  /** The order that starts with all that the probes bind of subject, predicate and object. */
  public static IndexOrder ignoringLabel(Probes probes) {
    boolean subject = probes.isBound(SUBJECT);
    boolean predicate = probes.isBound(PREDICATE);
    if (predicate) {
      return subject ? SPOL : POSL;
    }
    return probes.isBound(OBJECT) ? OSPL : SPOL;
  }

  /** The position that a column holds. Columns count from 0. */
  public Position position(int column) {
    return positions[column];
  }

  /** The column that holds a position. */
  public int column(Position position) {
    return columns[position.index()];
  }
}
