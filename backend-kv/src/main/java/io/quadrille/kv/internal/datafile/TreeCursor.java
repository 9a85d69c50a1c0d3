package io.quadrille.kv.internal.datafile;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Seeks in one tree. It keeps its path, so a key on the same leaf costs no descent. */
final class TreeCursor {
  /**
   * A page that runs low takes nodes from a sibling or merges with it, and may then do so again.
   */
  private static final int SIBLING_REACH = 2;

  private final Pages pages;
  private final Tree tree;
  private final Consumer<TreePage> inspector;
  private final @Nullable TreePage[] path;
  private final int[] indexes;
  private final int bottom;

  /** The inspector sees each page before it is used, and may throw. */
  TreeCursor(Pages pages, Tree tree, Consumer<TreePage> inspector) {
    this.pages = pages;
    this.tree = tree.requireDescendable();
    this.inspector = inspector;
    this.path = new TreePage[tree.depth()];
    this.indexes = new int[tree.depth()];
    this.bottom = tree.depth() - 1;
  }

  /** Moves to the first node whose key is not less than this one, and says whether there is one. */
  boolean seek(byte[] key, int length) {
    if (bottom < 0) {
      return false;
    }
    TreePage leaf = path[bottom];
    if (leaf == null || !leafCovers(key, length)) {
      leaf = descend(key, length);
      leaf.prefetch();
    }
    indexes[bottom] = leaf.search(key, length, 0);
    return indexes[bottom] < leaf.size() || nextLeaf();
  }

  TreePage leaf() {
    return page(bottom);
  }

  /** The place of the current node in its leaf. */
  int index() {
    return indexes[bottom];
  }

  /** Shows the inspector the pages that rebalancing reads if the current node is removed. */
  void inspectSiblings() {
    for (int level = 0; level < bottom; level++) {
      TreePage parent = page(level);
      int last = Math.min(parent.size() - 1, indexes[level] + SIBLING_REACH);
      for (int index = Math.max(0, indexes[level] - SIBLING_REACH); index <= last; index++) {
        // Moving a branch's node takes the least key below it.
        TreePage page = load(parent.child(index), level + 1);
        for (int below = level + 2; below <= bottom; below++) {
          page = load(page.child(0), below);
        }
      }
    }
  }

  /** Asks the parent, whose keys are in the processor's cache while most of the leaf is not. */
  private boolean leafCovers(byte[] key, int length) {
    if (bottom == 0) {
      return true;
    }
    TreePage parent = page(bottom - 1);
    int index = indexes[bottom - 1];
    return index > 0
        && index + 1 < parent.size()
        && parent.compare(index + 1, key, length) > 0
        && parent.compare(index, key, length) <= 0;
  }

  private TreePage descend(byte[] key, int length) {
    path[bottom] = null;
    long number = tree.root();
    for (int level = 0; level < bottom; level++) {
      TreePage branch = enter(number, level);
      indexes[level] = branch.childFor(key, length);
      number = branch.child(indexes[level]);
    }
    return enter(number, bottom);
  }

  private boolean nextLeaf() {
    int level = bottom - 1;
    while (level >= 0 && indexes[level] + 1 == page(level).size()) {
      level--;
    }
    if (level < 0) {
      return false;
    }
    path[bottom] = null;
    for (indexes[level]++; level < bottom; indexes[++level] = 0) {
      enter(page(level).child(indexes[level]), level + 1);
    }
    return true;
  }

  private TreePage enter(long number, int level) {
    TreePage page = path[level];
    if (page == null || page.number() != number) {
      page = load(number, level);
      path[level] = page;
    }
    return page;
  }

  private TreePage load(long number, int level) {
    TreePage page = TreePage.load(pages, tree, number, level);
    inspector.accept(page);
    return page;
  }

  private TreePage page(int level) {
    return requireNonNull(path[level]);
  }
}
