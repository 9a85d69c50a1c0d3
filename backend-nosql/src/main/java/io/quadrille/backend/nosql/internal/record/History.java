package io.quadrille.backend.nosql.internal.record;

import io.quadrille.spi.support.Hash;
import java.util.List;
import java.util.Map;

/** Earlier states of quads and nodes. */
public interface History {
  /**
   * A record's count from the entry {@code since} up to, but not including, {@code until}.
   *
   * @param id a node's hash, or a quad's {@link QuadKey#id}
   */
  record Span(Hash id, long since, long until, long count) {
    public boolean covers(long entry) {
      return since <= entry && entry < until;
    }
  }

  /** Adds spans, all of which end at one entry. One that is there already is no error. */
  void add(List<Span> spans);

  /**
   * For each id that has one, a span that covers the entry.
   *
   * @param lastMoves for each id, the entry that last moved its record
   */
  List<Span> covering(long entry, Map<Hash, Long> lastMoves);

  /** Deletes the spans that cover neither the floor nor anything later. */
  void dropBelow(long floor);
}
