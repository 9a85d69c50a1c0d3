package io.quadrille.backend.memory.internal.dictionary;

import io.quadrille.backend.memory.internal.tree.Owner;

/** A node of a {@link TermTable}: 64 slots, so that a set of them is one {@code long}. */
abstract sealed class TableNode permits TermPage, Directory {
  static final int SLOT_BITS = 6;
  static final int SLOTS = 1 << SLOT_BITS;

  final Owner owner;

  TableNode(Owner owner) {
    this.owner = owner;
  }

  /** The slots that hold any term. */
  abstract long usedSlots();

  /** The slots that have no room for another term. */
  abstract long fullSlots();

  /** The slot for an id in a node that is so many levels above the pages. */
  static int slot(int id, int height) {
    return (id >>> (height * SLOT_BITS)) & (SLOTS - 1);
  }
}
