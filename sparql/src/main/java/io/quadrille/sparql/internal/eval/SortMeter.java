package io.quadrille.sparql.internal.eval;

import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/** Hears what one sort costs, and may stop it by throwing. By default it does nothing. */
public interface SortMeter extends AutoCloseable {
  SortMeter NONE = new SortMeter() {};

  /** The sort now holds a row. Returns what to {@link #drop} when it lets the row go. */
  default long hold(BindingSet row, @Nullable Value[] keys) {
    return 0;
  }

  default void drop(long bytes) {}

  default void compared() {}

  /** The sort holds nothing any more. */
  @Override
  default void close() {}
}
