package io.quadrille.backend.memory.internal.tree;

import java.util.Arrays;

/** Nodes of one height, each with its exact first tuple and its rank. */
final class Branch extends Node {
  private final Node[] children;

  /** For each child, the tuples below it and below those before it. */
  private final long[] counts;

  private long tupleCount;
  private long tripleCount;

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
      tupleCount += children[i].tupleCount();
      counts[i] = tupleCount;
      tripleCount += children[i].tripleCount();
    }
  }

  private Branch(Branch original, Owner owner) {
    super(owner);
    this.children = original.children.clone();
    this.counts = original.counts.clone();
    this.tupleCount = original.tupleCount;
    this.tripleCount = original.tripleCount;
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
  long tripleCount() {
    return tripleCount;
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

  /** Reads from the arrays that a descent needs. */
  int prefetch() {
    return (int) heads[heads.length / 2] + children.length;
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

  /**
   * Whether a tuple belongs in a child other than the last, whose end this branch does not know.
   */
  boolean encloses(long head, long tail) {
    int last = heads.length - 1;
    return !Tuples.precedes(head, tail, heads[0], tails[0])
        && Tuples.precedes(head, tail, heads[last], tails[last]);
  }

  /** The number of tuples below the children that come before this one. */
  long countBefore(int index) {
    return index == 0 ? 0 : counts[index - 1];
  }

  /**
   * This branch or the writer's copy of it, after a child gained or lost one tuple of this tail.
   */
  Branch withChild(int index, Node child, long tail, Owner writer) {
    Branch branch = owner == writer ? this : new Branch(this, writer);
    branch.set(index, child, tail);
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

  private void set(int index, Node child, long tail) {
    children[index] = child;
    long growth = countBefore(index) + child.tupleCount() - counts[index];
    for (int later = index; later < counts.length; later++) {
      counts[later] += growth;
    }
    tupleCount += growth;
    tripleCount += Tuples.isTriple(tail) ? growth : 0;
    if (child.head(0) != heads[index] || child.tail(0) != tails[index]) {
      heads = heads.clone();
      tails = tails.clone();
      heads[index] = child.head(0);
      tails[index] = child.tail(0);
    }
  }
}
