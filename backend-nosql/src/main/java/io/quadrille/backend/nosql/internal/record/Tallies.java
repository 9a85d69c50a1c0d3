package io.quadrille.backend.nosql.internal.record;

import io.quadrille.Cursor;
import java.util.List;

/** The current records of quads, or of nodes. */
public interface Tallies<K> {
  /** The records of those keys that have one, placeholders included. No key is given twice. */
  List<Tally<K>> find(List<K> keys);

  /** Every record, placeholders included. Its {@link Tally#places} may be left out. */
  Cursor<Tally<K>> all();

  /**
   * Sets records to their state as of an entry. It must leave alone a record that a later entry has
   * moved, and never bring back one that a later entry has purged, however late it arrives.
   */
  void write(long entry, List<Tally<K>> tallies);

  /** Deletes records as of an entry. It must leave alone what a later entry has created again. */
  void purge(long entry, List<Tally<K>> tallies);
}
