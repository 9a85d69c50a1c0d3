package io.quadrille;

/** How an {@link OpenTransaction} is kept apart from the commits that are made while it is open. */
public enum Isolation {
  /**
   * Each query reads the state that is the latest when it starts, with the transaction's changes on
   * top. A removal by pattern takes what fits it at the commit, which never conflicts.
   */
  READ_COMMITTED,
  /**
   * It reads the state that it began on, and a removal by pattern takes only what is in that state
   * or was added by the transaction. Its commit never conflicts, so a value that it worked out from
   * what it read may be out of date.
   */
  SNAPSHOT,
  /** As {@link Graph#update}: its commit is refused if something that it read has changed. */
  SERIALIZABLE
}
