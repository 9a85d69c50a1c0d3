package io.quadrille.backend.nosql.internal.record;

/**
 * The record of a quad or a node. Within one incarnation its counters only rise.
 *
 * @param incarnation tells this record from others that its key had before a purge. Chosen by the
 *     driver, and 0 in one that has no need of it
 * @param entry the entry that last moved it, or 0 for a placeholder, which stands for no record
 * @param added how often the quad, or a reference to the node, was added
 * @param deleted how often it was deleted
 */
public record Tally<K>(
    K key, long incarnation, long entry, long added, long deleted, Places places) {
  /** The record of a key that has none. */
  public static <K> Tally<K> blank(K key) {
    return new Tally<>(key, 0, 0, 0, 0, Places.ZERO);
  }

  /** The references to a node; 1 or 0 for a quad. */
  public long count() {
    return added - deleted;
  }

  public boolean isLive() {
    return added > deleted;
  }

  /** Whether no entry has moved it yet. */
  public boolean isBlank() {
    return entry == 0;
  }

  /** With one more added, or one more deleted. */
  public Tally<K> counting(boolean addition) {
    return new Tally<>(
        key, incarnation, entry, added + (addition ? 1 : 0), deleted + (addition ? 0 : 1), places);
  }

  public Tally<K> at(long movedBy) {
    return new Tally<>(key, incarnation, movedBy, added, deleted, places);
  }

  public Tally<K> withIncarnation(long reserved) {
    return new Tally<>(key, reserved, entry, added, deleted, places);
  }

  public Tally<K> withPlaces(Places changed) {
    return new Tally<>(key, incarnation, entry, added, deleted, changed);
  }
}
