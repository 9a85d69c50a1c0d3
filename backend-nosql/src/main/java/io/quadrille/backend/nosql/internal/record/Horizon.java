package io.quadrille.backend.nosql.internal.record;

import io.quadrille.Stats;
import io.quadrille.StorageException;
import java.util.Map;
import java.util.TreeMap;

/**
 * A store as of one entry of its log. Entries count from 1. They are not the store's versions: one
 * entry may hold several commits, and a compaction's hold none.
 *
 * @param floor the earliest entry that can still be read
 */
public record Horizon(long entry, Stats stats, long floor) {
  /** Reads what {@link #fields} gave. */
  public static Horizon of(Map<String, Long> fields) {
    return new Horizon(
        field(fields, "entry"),
        new Stats(field(fields, "quads"), field(fields, "nodes"), field(fields, "version")),
        field(fields, "floor"));
  }

  public Map<String, Long> fields() {
    return new TreeMap<>(
        Map.of(
            "entry", entry,
            "quads", stats.quads(),
            "nodes", stats.nodes(),
            "version", stats.version(),
            "floor", floor));
  }

  static long field(Map<String, Long> fields, String name) {
    Long value = fields.get(name);
    if (value == null) {
      throw new StorageException("The store is damaged: a record of meta has no " + name);
    }
    return value;
  }
}
