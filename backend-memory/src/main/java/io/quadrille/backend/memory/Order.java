package io.quadrille.backend.memory;

import static io.quadrille.spi.Position.LABEL;
import static io.quadrille.spi.Position.OBJECT;
import static io.quadrille.spi.Position.PREDICATE;
import static io.quadrille.spi.Position.SUBJECT;

import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import java.util.List;

/**
 * The orders of the indexes. A hop in either direction leads with its node, which costs no search.
 */
enum Order {
  SPOL(SUBJECT, PREDICATE, OBJECT, LABEL),
  OPSL(OBJECT, PREDICATE, SUBJECT, LABEL),
  PSOL(PREDICATE, SUBJECT, OBJECT, LABEL),
  /** Holds labelled quads only. */
  LSPO(LABEL, SUBJECT, PREDICATE, OBJECT);

  static final List<Order> ALL = List.of(values());

  @SuppressWarnings("ImmutableEnumChecker") // Never changed or handed out.
  private final Position[] positions;

  Order(Position... positions) {
    this.positions = positions;
  }

  /** The order that leads with the first of subject, object and predicate that is bound. */
  static Order ignoringLabel(Probes probes) {
    if (probes.isBound(SUBJECT)) {
      return SPOL;
    }
    if (probes.isBound(OBJECT)) {
      return OPSL;
    }
    return probes.isBound(PREDICATE) ? PSOL : SPOL;
  }

  /** The position that a column holds. */
  Position position(int column) {
    return positions[column];
  }

  /** The column that holds a position. */
  int column(Position position) {
    int column = 0;
    while (positions[column] != position) {
      column++;
    }
    return column;
  }
}
