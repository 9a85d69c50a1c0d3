package io.quadrille.backend.nosql.internal.record;

import io.quadrille.ConfigurationException;
import io.quadrille.Stats;
import java.util.Map;
import java.util.TreeMap;

/**
 * The last entry that was committed, applied or not. It changes only by compare-and-set.
 *
 * @param revision one more after each change
 * @param attempt the random id under which the entry's chunks are logged
 * @param claimant the client that has asked the others to wait, or {@link #NOBODY}
 * @param outcome the horizon once the entry is applied
 */
public record Head(long revision, long attempt, long chunks, long claimant, Horizon outcome) {
  public static final long FORMAT = 1;
  public static final long NOBODY = 0;

  /** The head of a new store. */
  public static final Head FIRST = new Head(0, 0, 0, NOBODY, new Horizon(0, new Stats(0, 0, 0), 0));

  /**
   * Reads what {@link #fields} gave.
   *
   * @throws ConfigurationException if a later release wrote it
   */
  public static Head of(Map<String, Long> fields) {
    long format = Horizon.field(fields, "format");
    if (format != FORMAT) {
      throw new ConfigurationException(
          "The store has format %d, and this release of Quadrille reads only format %d"
              .formatted(format, FORMAT));
    }
    return new Head(
        Horizon.field(fields, "revision"),
        Horizon.field(fields, "attempt"),
        Horizon.field(fields, "chunks"),
        Horizon.field(fields, "claimant"),
        Horizon.of(fields));
  }

  public Map<String, Long> fields() {
    Map<String, Long> fields = new TreeMap<>(outcome.fields());
    fields.put("format", FORMAT);
    fields.put("revision", revision);
    fields.put("attempt", attempt);
    fields.put("chunks", chunks);
    fields.put("claimant", claimant);
    return fields;
  }

  public long entry() {
    return outcome.entry();
  }

  /** The next revision, at the same entry. */
  public Head claimedBy(long client) {
    return new Head(revision + 1, attempt, chunks, client, outcome);
  }

  /** The next revision, at the next entry. */
  public Head followedBy(long winner, long chunkCount, Horizon next) {
    return new Head(revision + 1, winner, chunkCount, NOBODY, next);
  }
}
