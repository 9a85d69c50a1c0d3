package io.quadrille.backend.nosql.internal.record;

import io.quadrille.Cursor;
import java.util.List;
import java.util.Map;

/** The records of quads. */
public interface Quads extends Tallies<QuadKey> {
  /**
   * Prepares for keys that are about to be written for the first time, in a way that no reader can
   * tell, and returns the {@link Tally#incarnation} of each that has one.
   */
  Map<QuadKey, Long> reserve(List<QuadKey> keys);

  /**
   * Each record that fits a probe, once. Others may come with them, and {@link Tally#places} may be
   * left out.
   */
  Cursor<Tally<QuadKey>> scan(Selection selection);
}
