package io.quadrille.backend.memory.internal.dictionary;

import io.quadrille.backend.memory.internal.tree.Owner;
import org.jspecify.annotations.Nullable;

/** An inner node of a {@link TermTable}. */
final class Directory extends TableNode {
  private final @Nullable TableNode[] children;
  private long usedSlots;
  private long fullSlots;

  Directory(Owner owner) {
    super(owner);
    this.children = new TableNode[SLOTS];
  }

  private Directory(Directory original, Owner owner) {
    super(owner);
    this.children = original.children.clone();
    this.usedSlots = original.usedSlots;
    this.fullSlots = original.fullSlots;
  }

  @Override
  long usedSlots() {
    return usedSlots;
  }

  @Override
  long fullSlots() {
    return fullSlots;
  }

  @Nullable TableNode child(int slot) {
    return children[slot];
  }

  /** This directory or the writer's copy of it, with a changed child, which is dropped if empty. */
  Directory withChild(int slot, TableNode child, Owner writer) {
    Directory directory = owner == writer ? this : new Directory(this, writer);
    long bit = 1L << slot;
    boolean used = child.usedSlots() != 0;
    directory.children[slot] = used ? child : null;
    directory.usedSlots = used ? usedSlots | bit : usedSlots & ~bit;
    directory.fullSlots = child.fullSlots() == -1 ? fullSlots | bit : fullSlots & ~bit;
    return directory;
  }
}
