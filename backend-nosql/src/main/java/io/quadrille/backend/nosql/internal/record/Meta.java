package io.quadrille.backend.nosql.internal.record;

import io.quadrille.ConfigurationException;
import org.jspecify.annotations.Nullable;

/** The two records that say where a store stands: the head and the horizon. */
public interface Meta {
  /**
   * The head, or null if there is no store. Unlike {@link #head}, it works before the collections
   * exist, and changes nothing.
   *
   * @throws ConfigurationException if the database holds something else, or a newer format
   */
  @Nullable Head inspect();

  /**
   * Creates whatever is missing of the collections and the horizon, and then the head.
   *
   * @return false if there was a head already
   */
  boolean create(Head first);

  /** The head. A swap that has not returned may be missed. */
  Head head();

  /** The head, once every swap that the database has begun is either seen or impossible. */
  Head settledHead();

  /** Replaces the head, if it is still at the revision. False means that this call did not. */
  boolean swapHead(long revision, Head next);

  Horizon horizon();

  /** Replaces the horizon, unless it is at a later entry. */
  void advance(Horizon horizon);
}
