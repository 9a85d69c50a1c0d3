package io.quadrille.spi;

import io.quadrille.Filter;
import java.util.List;
import java.util.OptionalLong;

/** A join that a backend has taken. */
public interface PushedJoin {
  /**
   * The offer's tests that the engine must still apply. The backend may use these to narrow its
   * rows, but must not drop a row that passes them. It applies all others exactly as {@link Filter}
   * does.
   */
  List<JoinOffer.Test> undone();

  /**
   * Runs the join, once.
   *
   * @param variables the variables to return, possibly none
   * @param limit the most rows that will be read. The engine gives one only if nothing is left
   *     undone
   */
  JoinCursor open(List<Integer> variables, OptionalLong limit);

  /** What the backend runs, for a plan. Asked after the join has run, if it did. */
  String describe();
}
