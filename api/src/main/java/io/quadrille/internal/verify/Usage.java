package io.quadrille.internal.verify;

import io.quadrille.Term;
import io.quadrille.spi.Position;
import java.util.List;

/** A term, and the quads of a full scan that hold it at each position. */
record Usage(Term term, List<Tally> positions) {
  Usage(Term term) {
    this(term, List.of(new Tally(), new Tally(), new Tally(), new Tally()));
  }

  Tally at(Position position) {
    return positions.get(position.index());
  }

  long quads() {
    return positions.stream().mapToLong(Tally::count).sum();
  }
}
