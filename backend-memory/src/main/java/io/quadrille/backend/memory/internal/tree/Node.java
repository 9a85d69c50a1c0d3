package io.quadrille.backend.memory.internal.tree;

/** A node of a tree: a sorted run of entries, which are tuples or further nodes. */
abstract sealed class Node permits Leaf, Branch {
  final Owner owner;

  Node(Owner owner) {
    this.owner = owner;
  }

  /** The number of entries. */
  abstract int size();

  /** The number of tuples at or below this node. */
  abstract long tupleCount();

  /** How many of those are {@linkplain Tuples#isTriple triples}. */
  abstract long tripleCount();

  /** The head of an entry's first tuple. */
  abstract long head(int entry);

  /** The tail of an entry's first tuple. */
  abstract long tail(int entry);

  /** A new node with some of the entries. */
  abstract Node slice(int from, int to, Owner writer);

  /** A new node with these entries and then those of the next node on the same level. */
  abstract Node concat(Node next, Owner writer);

  /** As few nodes as hold the entries within the fan-out, evenly filled. */
  final Node[] split(int fanOut, Owner writer) {
    if (size() <= fanOut) {
      return new Node[] {this};
    }
    long size = size();
    Node[] parts = new Node[(size() - 1) / fanOut + 1];
    for (int i = 0; i < parts.length; i++) {
      parts[i] =
          slice((int) (size * i / parts.length), (int) (size * (i + 1) / parts.length), writer);
    }
    return parts;
  }
}
