package io.quadrille.backend.memory.internal.tree;

/** A place in a forest. It reads to the end of the tree that it last sought in, and no further. */
public final class ForestCursor extends TupleCursor {
  private final TupleForest forest;
  private int tree;

  ForestCursor(TupleForest forest) {
    super(forest.root(0));
    this.forest = forest;
  }

  @Override
  public void seek(long head, long tail) {
    if (TupleForest.treeOf(head) != tree) {
      tree = TupleForest.treeOf(head);
      enter(forest.root(tree));
    }
    super.seek(head, tail);
  }

  /** Moves to the start of the next tree that has a tuple, and says whether there is one. */
  public boolean nextTree() {
    return start(forest.treeAfter(tree));
  }

  /** Like {@link #nextTree}, but passes over trees that hold no triple. */
  public boolean nextTreeWithTriple() {
    int next = forest.treeAfter(tree);
    while (next >= 0 && forest.root(next).tripleCount() == 0) {
      next = forest.treeAfter(next);
    }
    return start(next);
  }

  private boolean start(int next) {
    if (next >= 0) {
      seek(forest.root(next).head(0), 0);
    }
    return next >= 0;
  }
}
