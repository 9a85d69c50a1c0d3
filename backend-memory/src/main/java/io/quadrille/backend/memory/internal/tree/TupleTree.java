package io.quadrille.backend.memory.internal.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A sorted set of {@link Tuples}, as a copy-on-write B+tree.
 *
 * <p>A change returns a new tree that shares all untouched nodes. The old tree stays as it was,
 * unless the same {@link Owner} made it: then it is used up, and so are its cursors.
 *
 * <p>A change first lets a node grow or shrink freely; its parent then splits it or joins it to a
 * neighbour. So every node but the root holds between a quarter of the fan-out and all of it.
 */
public final class TupleTree {
  private static final int LEAST_FAN_OUT = 4;

  /** Repacking takes this many tuples at a time, so that it never holds a list of all. */
  private static final int REPACKED_RUN = 1 << 20;

  private enum Change {
    ADD,
    REMOVE
  }

  private final Node root;
  private final int fanOut;

  TupleTree(Node root, int fanOut) {
    this.root = root;
    this.fanOut = fanOut;
  }

  /** An empty tree whose nodes hold at most {@code fanOut} entries. */
  public static TupleTree empty(int fanOut) {
    if (fanOut < LEAST_FAN_OUT) {
      throw new IllegalArgumentException("A fan-out of " + fanOut + " is too small");
    }
    return new TupleTree(new Leaf(new Owner()), fanOut);
  }

  public long size() {
    return root.tupleCount();
  }

  /** A cursor that has yet to be placed by a seek. */
  public TupleCursor cursor() {
    return new TupleCursor(root);
  }

  /** A cursor on the first tuple. */
  public TupleCursor start() {
    TupleCursor cursor = cursor();
    cursor.seek(0, 0);
    return cursor;
  }

  /** The same tuples in full nodes, none of them shared with this tree. */
  public TupleTree repacked() {
    TupleTree packed = empty(fanOut);
    Owner writer = new Owner();
    for (TupleCursor all = start(); all.hasTuple(); ) {
      TupleList run = new TupleList();
      for (; run.size() < REPACKED_RUN && all.hasTuple(); all.advance()) {
        run.add(all.head(), all.tail());
      }
      packed = packed.withAll(run, writer);
    }
    return packed;
  }

  /** Whether the tuples ascend, and each branch knows its children's first tuples and counts. */
  public boolean isWellFormed() {
    return isWellFormed(root, new long[] {-1, -1});
  }

  /** The exact number of tuples that share their first columns with this one, in log time. */
  public long countPrefix(long head, long tail, int columns) {
    long headMask = Tuples.headMask(columns);
    long tailMask = Tuples.tailMask(columns);
    long lastHead = head | (Tuples.GREATEST & ~headMask);
    long lastTail = tail | (Tuples.GREATEST & ~tailMask);
    return rank(lastHead, lastTail + 1) - rank(head & headMask, tail & tailMask);
  }

  /** The most leading columns that any tuple shares with this one: all four if it is present. */
  public int sharedColumns(long head, long tail) {
    return size() == 0 ? 0 : cursor().sharedColumns(head, tail);
  }

  /** Adds a tuple that is absent. */
  public TupleTree with(long head, long tail, Owner writer) {
    return rootedAt(change(root, Change.ADD, head, tail, writer), writer);
  }

  /** Removes a tuple that is present. */
  public TupleTree without(long head, long tail, Owner writer) {
    return rootedAt(change(root, Change.REMOVE, head, tail, writer), writer);
  }

  /**
   * Adds tuples that are sorted, distinct and absent. Only the leaves that get any are rebuilt, and
   * an empty tree is built from the bottom up with full nodes.
   */
  public TupleTree withAll(TupleList run, Owner writer) {
    return run.size() == 0 ? this : withRange(run, 0, run.size(), writer);
  }

  TupleTree withRange(TupleList run, int from, int to, Owner writer) {
    if (size() > 0) {
      return rootedAt(merge(root, run, from, to, writer), writer);
    }
    long count = (long) to - from;
    Node[] leaves = new Node[(to - from - 1) / fanOut + 1];
    for (int i = 0; i < leaves.length; i++) {
      int start = from + (int) (count * i / leaves.length);
      leaves[i] = Leaf.of(run, start, from + (int) (count * (i + 1) / leaves.length), writer);
    }
    return rootedAt(leaves.length == 1 ? leaves[0] : new Branch(leaves, writer), writer);
  }

  Node root() {
    return root;
  }

  int fanOut() {
    return fanOut;
  }

  /** At least two, so that a node that falls below it is not empty and has a neighbour. */
  int leastSize() {
    return Math.max(2, fanOut / 4);
  }

  /** The array holds the tuple before the node, and is left with the node's last. */
  private static boolean isWellFormed(Node node, long[] last) {
    long tuples = 0;
    long triples = 0;
    for (int i = 0; i < node.size(); i++) {
      if (node instanceof Branch branch) {
        Node child = branch.child(i);
        if (child.head(0) != node.head(i)
            || child.tail(0) != node.tail(i)
            || branch.countBefore(i) != tuples
            || !isWellFormed(child, last)) {
          return false;
        }
        tuples += child.tupleCount();
        triples += child.tripleCount();
      } else if (Tuples.precedes(last[0], last[1], node.head(i), node.tail(i))) {
        last[0] = node.head(i);
        last[1] = node.tail(i);
        tuples++;
        triples += Tuples.isTriple(last[1]) ? 1 : 0;
      } else {
        return false;
      }
    }
    return tuples == node.tupleCount() && triples == node.tripleCount();
  }

  /** The number of tuples that precede this one. */
  long rank(long head, long tail) {
    long rank = 0;
    Node node = root;
    while (node instanceof Branch branch) {
      int index = branch.indexFor(head, tail);
      rank += branch.countBefore(index);
      node = branch.child(index);
    }
    return rank + ((Leaf) node).rowFor(head, tail);
  }

  private Node change(Node node, Change change, long head, long tail, Owner writer) {
    if (node instanceof Leaf leaf) {
      return change == Change.ADD
          ? leaf.with(head, tail, writer)
          : leaf.without(head, tail, writer);
    }
    Branch branch = (Branch) node;
    int index = branch.indexFor(head, tail);
    Node child = change(branch.child(index), change, head, tail, writer);
    if (child.size() > fanOut) {
      return branch.replacing(index, index + 1, child.split(fanOut, writer), writer);
    }
    if (child.size() >= leastSize()) {
      return branch.withChild(index, child, tail, writer);
    }
    Node joined =
        index == 0
            ? child.concat(branch.child(1), writer)
            : branch.child(index - 1).concat(child, writer);
    int left = Math.max(0, index - 1);
    return branch.replacing(left, left + 2, joined.split(fanOut, writer), writer);
  }

  private Node merge(Node node, TupleList run, int from, int to, Owner writer) {
    if (node instanceof Leaf leaf) {
      return leaf.merged(run, from, to, writer);
    }
    Branch branch = (Branch) node;
    List<Node> children = new ArrayList<>();
    int start = from;
    for (int next = 1; next <= branch.size(); next++) {
      int end =
          next == branch.size()
              ? to
              : run.indexFor(branch.head(next), branch.tail(next), start, to);
      Node child = branch.child(next - 1);
      if (start < end) {
        Collections.addAll(children, merge(child, run, start, end, writer).split(fanOut, writer));
      } else {
        children.add(child);
      }
      start = end;
    }
    return new Branch(children.toArray(Node[]::new), writer);
  }

  private TupleTree rootedAt(Node top, Owner writer) {
    Node node = top instanceof Branch branch && branch.size() == 1 ? branch.child(0) : top;
    while (node.size() > fanOut) {
      node = new Branch(node.split(fanOut, writer), writer);
    }
    return new TupleTree(node, fanOut);
  }
}
