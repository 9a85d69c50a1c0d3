package io.quadrille;

/**
 * An ordered list of changes, applied all or nothing, as if one after another. It belongs to one
 * thread, and ends with the function that it was handed to.
 */
public interface Transaction {
  /** Adds a quad. If it is there already, nothing happens, unless {@link #failOnDuplicate}. */
  Transaction add(Quad quad);

  /** Removes a quad. If it is absent, nothing happens, unless {@link #failOnMissing}. */
  Transaction remove(Quad quad);

  /**
   * Removes what fits a pattern without variables at this point of the transaction, if anything.
   */
  Transaction removeMatching(QuadPattern pattern);

  /** Removes every quad in which the term stands, in any position. */
  Transaction removeNode(Term node);

  /** Makes this the only unlabelled object of the subject and predicate. */
  Transaction set(Term subject, Term predicate, Term object);

  /**
   * Commits only if the store is at this version, and otherwise throws {@link ConflictException}.
   */
  Transaction demandVersion(long version);

  /** Makes it a {@link ConflictException} if any add of this transaction finds its quad present. */
  Transaction failOnDuplicate();

  /**
   * Makes it a {@link ConflictException} if any remove of this transaction finds its quad absent.
   */
  Transaction failOnMissing();
}
