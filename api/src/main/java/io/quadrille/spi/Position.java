package io.quadrille.spi;

import java.util.List;

/** The four positions of a quad. */
public enum Position {
  SUBJECT(0),
  PREDICATE(1),
  OBJECT(2),
  LABEL(3);

  /** The positions in order. */
  public static final List<Position> ALL = List.of(values());

  private final int index;

  Position(int index) {
    this.index = index;
  }

  /** The place in a quad, from 0 to 3. */
  public int index() {
    return index;
  }
}
