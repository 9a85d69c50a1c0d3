package io.quadrille.kv.internal.engine;

/**
 * Changes that take effect together or not at all. As a view it shows its own changes. Closing it
 * without a commit discards them.
 */
public interface Update extends View, Seeker {
  /** Stores an entry in place of any with its key. */
  void put(Space space, Entry entry);

  /** Stores an entry whose key is greater than all in its space, leaving no room before it. */
  void append(Space space, Entry entry);

  /** Removes the stored entry that has this entry's key. There must be one. */
  void delete(Space space, Entry entry);

  /** Starts a part of this update that can be discarded alone. This one rests until it ends. */
  Update nested();

  /** Makes the changes durable or, if this update is nested, part of its parent. */
  void commit();

  @Override
  void close();
}
