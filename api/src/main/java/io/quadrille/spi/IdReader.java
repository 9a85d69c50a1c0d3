package io.quadrille.spi;

import io.quadrille.Term;
import java.util.List;

/**
 * The fast level of a snapshot, and the only one that queries use: terms are {@code long} ids, and
 * every call handles a batch.
 *
 * <p>Ids are positive, stand for one term each, and need only hold for this reader. One thread at a
 * time uses a reader, with many of its cursors open at once.
 */
public interface IdReader extends AutoCloseable {
  /** Stands for no term: the label of a quad that has none, or a term that is not stored. */
  long NONE = 0;

  /** In a pattern, stands for any term; as a label, also for none. */
  long ANY = -1;

  /**
   * The id of each term. A term that no quad uses gets {@link #NONE} or, where finding that out
   * would cost a round trip, an id that matches nothing.
   */
  long[] encode(List<? extends Term> terms);

  /** Overwrites with {@link #NONE} those of the first {@code count} ids that no quad uses. */
  void retainNodes(long[] ids, int count);

  /** The terms of the first {@code count} ids, which came from this reader and may repeat. */
  Term[] decode(long[] ids, int count);

  /**
   * For each probe, the quads that fit it, in any order. Equal probes each get their rows. The
   * probes stay unchanged until the cursor is closed, and a backend does not change them.
   */
  IdCursor scan(Probes probes);

  /** Every term in use, once each, in any order. */
  NodeCursor nodes();

  /**
   * Roughly how many quads fit a pattern of ids, {@link #ANY} and, as a label, {@link #NONE}. Asked
   * several times for each query, so its cost must not grow with the answer.
   */
  long estimate(long subject, long predicate, long object, long label);

  /**
   * Roughly how many distinct terms stand at a position, among the quads with this predicate, or
   * among all quads for {@link #ANY}. As cheap as {@link #estimate}.
   */
  long estimateDistinct(long predicate, Position position);

  /**
   * What finding the place of one probe costs, where reading one row of a scan costs 1. The higher
   * it is, the sooner a pattern is scanned and joined by hash.
   */
  default double probeCost() {
    return 6;
  }

  /** Ends this reader. Its cursors are closed first. */
  @Override
  void close();
}
