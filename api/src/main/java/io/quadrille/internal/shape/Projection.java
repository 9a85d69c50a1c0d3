package io.quadrille.internal.shape;

import java.util.List;

/** A whole query: a shape, and the named columns to take from its rows. */
public record Projection(Symbols symbols, Shape shape, List<String> names, List<Column> columns) {
  /** This query, stopping at its first row. */
  public Projection firstRow() {
    return new Projection(symbols, new Shape.Slice(shape, 0, 1), names, columns);
  }

  /** This query's rows, without their values. */
  public Projection withoutColumns() {
    return new Projection(symbols, shape, List.of(), List.of());
  }
}
