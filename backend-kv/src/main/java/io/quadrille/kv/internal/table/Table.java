package io.quadrille.kv.internal.table;

import io.quadrille.kv.internal.engine.Space;

/**
 * The shape of a table. Its numbers are below 2<sup>56</sup>, and no key is all zeros.
 *
 * @param width the columns of a row
 * @param keyWidth the leading columns that order and identify a row
 */
public record Table(Space space, int width, int keyWidth) {
  /** A term's hash, and its id. */
  public static final Table HASHES = new Table(Space.HASHES, 2, 2);

  /** A term's id, and how many positions of quads hold it. */
  public static final Table REFERENCES = new Table(Space.REFERENCES, 2, 1);

  /** A predicate's id, and its numbers of quads, distinct subjects and distinct objects. */
  public static final Table PREDICATES = new Table(Space.PREDICATES, 4, 1);
}
