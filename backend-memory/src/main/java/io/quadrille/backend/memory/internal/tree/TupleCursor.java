package io.quadrille.backend.memory.internal.tree;

import org.jspecify.annotations.Nullable;

/**
 * A place in a tree. It keeps no path, only its leaf, the leaf's parent and the fence: the first
 * tuple of the next leaf. A seek starts from the lowest of row, leaf, parent and root that covers
 * its tuple, and the next leaf is found by seeking the fence.
 */
public sealed class TupleCursor permits ForestCursor {
  /** The fence of the last leaf, which is greater than any head. */
  private static final long NO_FENCE = Long.MAX_VALUE;

  private static final Leaf NOWHERE = new Leaf(new Owner());

  private Node root;
  private @Nullable Branch parent;
  private Leaf leaf = NOWHERE;
  private int row;

  // The leaf answers for the tuples from the floor up to the fence; at first, for none.
  private long floorHead;
  private long floorTail;
  private long fenceHead;
  private long fenceTail;

  TupleCursor(Node root) {
    this.root = root;
  }

  /** Moves to the first tuple that does not precede this one, backwards or forwards. */
  public void seek(long head, long tail) {
    place(head, tail);
  }

  /** Turns to another tree, in which it has yet to be placed. */
  final void enter(Node newRoot) {
    root = newRoot;
    parent = null;
    fenceHead = 0;
    fenceTail = 0;
  }

  private void place(long head, long tail) {
    if (Tuples.precedes(head, tail, floorHead, floorTail)
        || !Tuples.precedes(head, tail, fenceHead, fenceTail)) {
      descend(head, tail);
      row = leaf.rowFor(head, tail);
    } else if (!isRowFor(head, tail)) {
      row = leaf.rowFor(head, tail);
    }
  }

  /** Whether the cursor is on a tuple, and not past the last. */
  public boolean hasTuple() {
    if (row == leaf.size() && fenceHead != NO_FENCE) {
      descend(fenceHead, fenceTail);
      row = 0;
    }
    return row < leaf.size();
  }

  /** Moves on from a tuple that {@link #hasTuple} has confirmed. */
  public void advance() {
    row++;
  }

  /**
   * Like {@link #advance}, but passes over whole leaves that hold no triple, which is a tuple whose
   * last column is 0.
   */
  public void advanceTowardsTriple() {
    if (++row == leaf.size() && fenceHead != NO_FENCE) {
      Node next = firstLeafWithTriple(root);
      if (next == null) {
        place(Tuples.GREATEST + 1, 0);
      } else {
        place(next.head(0), next.tail(0));
      }
    }
  }

  public long head() {
    return leaf.head(row);
  }

  public long tail() {
    return leaf.tail(row);
  }

  public int column(int column) {
    return leaf.cell(row, column);
  }

  /** Seeks a tuple, and returns the most leading columns that any in the tree shares with it. */
  public int sharedColumns(long head, long tail) {
    seek(head, tail);
    // A leaf starts exactly at its floor, so row 0 is the tuple itself or has nothing before it.
    int shared =
        row == 0 ? 0 : Tuples.sharedColumns(head, tail, leaf.head(row - 1), leaf.tail(row - 1));
    return hasTuple() ? Math.max(shared, Tuples.sharedColumns(head, tail, head(), tail())) : shared;
  }

  /** Looks from the fence on. */
  private @Nullable Node firstLeafWithTriple(Node node) {
    if (node.tripleCount() == 0) {
      return null;
    }
    if (!(node instanceof Branch branch)) {
      return node;
    }
    Node found = null;
    for (int i = branch.indexFor(fenceHead, fenceTail); found == null && i < branch.size(); i++) {
      found = firstLeafWithTriple(branch.child(i));
    }
    return found;
  }

  /** Ascending probes often ask for just where the last one ended. */
  private boolean isRowFor(long head, long tail) {
    return row > 0
        && row < leaf.size()
        && leaf.precedes(row - 1, head, tail)
        && !leaf.precedes(row, head, tail);
  }

  private void descend(long head, long tail) {
    Node node = parent != null && parent.encloses(head, tail) ? parent : root;
    floorHead = node == root ? 0 : node.head(0);
    floorTail = node == root ? 0 : node.tail(0);
    fenceHead = NO_FENCE;
    while (node instanceof Branch branch) {
      parent = branch;
      int index = branch.indexFor(head, tail);
      if (index > 0) {
        floorHead = branch.head(index);
        floorTail = branch.tail(index);
      }
      if (index + 1 < branch.size()) {
        fenceHead = branch.head(index + 1);
        fenceTail = branch.tail(index + 1);
      }
      node = branch.child(index);
    }
    leaf = (Leaf) node;
  }
}
