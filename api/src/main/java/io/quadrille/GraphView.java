package io.quadrille;

import java.util.Collection;

/** The ways to read a graph, a snapshot of it, or an update's view of it. */
public interface GraphView {
  /** Starts a traversal at those of the terms that are stored; with no terms, at every node. */
  Traversal v(Term... starts);

  /** Starts a traversal at those of the terms that are stored; an empty collection has no rows. */
  Traversal v(Collection<? extends Term> starts);

  /** Joins patterns on their variables. */
  Match match(QuadPattern... patterns);

  /** The quads that fit a pattern without variables. They stream in constant memory. */
  Query<Quad> quads(QuadPattern pattern);

  /** Every quad, those with the system label first: what a dump or a copy writes. */
  Query<Quad> export();

  /**
   * Fixes the present state, for running several queries on. That of a transaction has its changes
   * so far, belongs to its thread, and ends with it.
   */
  GraphSnapshot snapshot();

  boolean contains(Quad quad);

  Stats stats();

  /** Reads every quad of {@link #export}. Equal sets of quads have equal digests on any backend. */
  Digest digest();
}
