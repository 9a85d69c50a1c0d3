package io.quadrille.backend.memory.internal.tree;

import java.util.Arrays;

/** Nodes of one height, each with its exact first tuple and the number of tuples below it. */
final class Branch extends Node {
  private final Node[] children;
  private final long[] counts;
  private long tupleCount;

  // Few writes change these, so copies of a branch share them, and they are replaced, not edited.
  private long[] heads;
  private long[] tails;

  /** Takes over the array. */
  Branch(Node[] children, Owner owner) {
    super(owner);
    this.children = children;
    this.counts = new long[children.length];
    this.heads = new long[children.length];
    this.tails = new long[children.length];
    for (int i = 0; i < children.length; i++) {
      heads[i] = children[i].head(0);
      tails[i] = children[i].tail(0);
      counts[i] = children[i].tupleCount();
      tupleCount += counts[i];
    }
  }

  private Branch(Branch original, Owner owner) {
    super(owner);
    this.children = original.children.clone();
    this.counts = original.counts.clone();
    this.tupleCount = original.tupleCount;
    this.heads = original.heads;
    this.tails = original.tails;
  }

  @Override
  int size() {
    return children.length;
  }

  @Override
  long tupleCount() {
    return tupleCount;
  }

  @Override
  long head(int index) {
    return heads[index];
  }

  @Override
  long tail(int index) {
    return tails[index];
  }

  Node child(int index) {
    return children[index];
  }

  /** The last child that starts at or before the tuple, or else the first. */
  int indexFor(long head, long tail) {
    int low = 1;
    int high = heads.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (heads[middle] < head || (heads[middle] == head && tails[middle] <= tail)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** The number of tuples below the children that come before this one. */
  long countBefore(int index) {
    long count = 0;
    for (int i = 0; i < index; i++) {
      count += counts[i];
    }
    return count;
  }

  /** This branch or the writer's copy of it, brought up to date with a child that has changed. */
  Branch withChild(int index, Node child, Owner writer) {
    Branch branch = owner == writer ? this : new Branch(this, writer);
    branch.set(index, child);
    return branch;
  }

  /** A new branch with other nodes in place of some children. */
  Branch replacing(int from, int to, Node[] nodes, Owner writer) {
    Node[] changed = Arrays.copyOf(children, size() - (to - from) + nodes.length);
    System.arraycopy(nodes, 0, changed, from, nodes.length);
    System.arraycopy(children, to, changed, from + nodes.length, size() - to);
    return new Branch(changed, writer);
  }

  @Override
  Branch slice(int from, int to, Owner writer) {
    return new Branch(Arrays.copyOfRange(children, from, to), writer);
  }

  @Override
  Branch concat(Node next, Owner writer) {
    return replacing(size(), size(), ((Branch) next).children, writer);
  }

  private void set(int index, Node child) {
    children[index] = child;
    tupleCount += child.tupleCount() - counts[index];
    counts[index] = child.tupleCount();
    if (child.head(0) != heads[index] || child.tail(0) != tails[index]) {
      heads = heads.clone();
      tails = tails.clone();
      heads[index] = child.head(0);
      tails[index] = child.tail(0);
    }
  }
}
