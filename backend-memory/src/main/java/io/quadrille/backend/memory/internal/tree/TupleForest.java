package io.quadrille.backend.memory.internal.tree;

import io.quadrille.spi.support.Prefetch;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A sorted set of {@link Tuples} whose first column is dense, as one {@link TupleTree} for every
 * few values of that column. Most trees are a single leaf, so finding a value's tuples takes two
 * misses of the processor's cache where one large tree takes eight.
 *
 * <p>The roots lie in an array of groves. Both are copied on write, by the rules of a tree.
 */
public final class TupleForest {
  private static final int TREE_BITS = 3;
  private static final int GROVE_BITS = 10;
  private static final int GROVE_TREES = 1 << GROVE_BITS;

  /** Stands for every tree that has no tuples. */
  private static final Leaf BARE = new Leaf(new Owner());

  private final int fanOut;
  private final Owner owner;
  private @Nullable Node[] @Nullable [] groves;
  private @Nullable Owner[] groveOwners;
  private long size;

  private TupleForest(int fanOut) {
    this.fanOut = fanOut;
    this.owner = BARE.owner;
    this.groves = new Node[0][];
    this.groveOwners = new Owner[0];
  }

  private TupleForest(TupleForest original, Owner owner) {
    this.fanOut = original.fanOut;
    this.owner = owner;
    this.groves = original.groves.clone();
    this.groveOwners = original.groveOwners.clone();
    this.size = original.size;
  }

  /** An empty forest whose nodes hold at most {@code fanOut} entries. */
  public static TupleForest empty(int fanOut) {
    return new TupleForest(fanOut);
  }

  public long size() {
    return size;
  }

  /** A cursor that has yet to be placed by a seek. */
  public ForestCursor cursor() {
    return new ForestCursor(this);
  }

  /** Shows the action a cursor on each tuple in turn. */
  public void forEach(Consumer<TupleCursor> action) {
    for (int tree = treeAfter(-1); tree >= 0; tree = treeAfter(tree)) {
      for (TupleCursor all = tree(tree).start(); all.hasTuple(); all.advance()) {
        action.accept(all);
      }
    }
  }

  /** The same tuples in full nodes, none of them shared with this forest. */
  public TupleForest repacked() {
    TupleForest packed = new TupleForest(empty(fanOut), new Owner());
    for (int tree = treeAfter(-1); tree >= 0; tree = treeAfter(tree)) {
      packed.plant(tree, 0, tree(tree).repacked());
    }
    return packed;
  }

  /** Whether each tree is well-formed and in its place, and their sizes add up. */
  public boolean isWellFormed() {
    long tuples = 0;
    for (int tree = treeAfter(-1); tree >= 0; tree = treeAfter(tree)) {
      TupleTree each = tree(tree);
      long first = Tuples.pair(tree << TREE_BITS, 0);
      long end = first + Tuples.pair(1 << TREE_BITS, 0);
      if (!each.isWellFormed() || each.rank(end, 0) - each.rank(first, 0) != each.size()) {
        return false;
      }
      tuples += each.size();
    }
    return tuples == size;
  }

  /** The exact number of tuples that share their first columns with this one. */
  public long countPrefix(long head, long tail, int columns) {
    return columns == 0 ? size : tree(treeOf(head)).countPrefix(head, tail, columns);
  }

  /** The most leading columns that any tuple shares with this one: all four if it is present. */
  public int sharedColumns(long head, long tail) {
    return tree(treeOf(head)).sharedColumns(head, tail);
  }

  /** Adds a tuple that is absent. */
  public TupleForest with(long head, long tail, Owner writer) {
    return ownedBy(writer).change(treeOf(head), tree -> tree.with(head, tail, writer));
  }

  /** Removes a tuple that is present. */
  public TupleForest without(long head, long tail, Owner writer) {
    return ownedBy(writer).change(treeOf(head), tree -> tree.without(head, tail, writer));
  }

  /** Adds tuples that are sorted, distinct and absent. */
  public TupleForest withAll(TupleList run, Owner writer) {
    TupleForest forest = run.size() == 0 ? this : ownedBy(writer);
    for (int from = 0, to = 0; from < run.size(); from = to) {
      int tree = treeOf(run.head(from));
      while (to < run.size() && treeOf(run.head(to)) == tree) {
        to++;
      }
      TupleTree old = forest.tree(tree);
      forest.plant(tree, old.size(), old.withRange(run, from, to, writer));
    }
    return forest;
  }

  /** Fetches the leaves that seeks for these heads will need, a level at a time. */
  public void prefetch(long[] heads) {
    int count = heads.length;
    Node[] nodes = new Node[count];
    int read = 0;
    boolean deeper = false;
    for (int i = 0; i < count; i++) {
      nodes[i] = root(treeOf(heads[i]));
      deeper |= nodes[i] instanceof Branch;
    }
    while (deeper) {
      deeper = false;
      for (int i = 0; i < count; i++) {
        read += nodes[i] instanceof Branch branch ? branch.prefetch() : 0;
      }
      for (int i = 0; i < count; i++) {
        if (nodes[i] instanceof Branch branch) {
          nodes[i] = branch.child(branch.indexFor(heads[i], 0));
        }
      }
      for (int i = 0; i < count; i++) {
        deeper |= nodes[i] instanceof Branch;
      }
    }
    for (int i = 0; i < count; i++) {
      read += ((Leaf) nodes[i]).prefetch(heads[i]);
    }
    Prefetch.keep(read);
  }

  static int treeOf(long head) {
    return Tuples.left(head) >>> TREE_BITS;
  }

  Node root(int tree) {
    int grove = tree >>> GROVE_BITS;
    @Nullable Node[] roots = grove < groves.length ? groves[grove] : null;
    Node root = roots == null ? null : roots[tree & (GROVE_TREES - 1)];
    return root == null ? BARE : root;
  }

  TupleTree tree(int tree) {
    return new TupleTree(root(tree), fanOut);
  }

  /** The next tree that has a tuple, or -1. */
  int treeAfter(int tree) {
    for (int next = tree + 1; next >>> GROVE_BITS < groves.length; next++) {
      if (groves[next >>> GROVE_BITS] == null) {
        next |= GROVE_TREES - 1;
      } else if (root(next) != BARE) {
        return next;
      }
    }
    return -1;
  }

  private TupleForest ownedBy(Owner writer) {
    return owner == writer ? this : new TupleForest(this, writer);
  }

  private TupleForest change(int tree, UnaryOperator<TupleTree> change) {
    TupleTree old = tree(tree);
    plant(tree, old.size(), change.apply(old));
    return this;
  }

  private void plant(int tree, long oldSize, TupleTree changed) {
    int grove = tree >>> GROVE_BITS;
    if (grove >= groves.length) {
      groves = Arrays.copyOf(groves, grove + grove / 4 + 1);
      groveOwners = Arrays.copyOf(groveOwners, groves.length);
    }
    @Nullable Node[] roots = groves[grove];
    if (roots == null) {
      roots = new Node[GROVE_TREES];
    } else if (groveOwners[grove] != owner) {
      roots = roots.clone();
    }
    if (changed.root() instanceof Leaf leaf) {
      leaf.noteEnds();
    }
    roots[tree & (GROVE_TREES - 1)] = changed.size() == 0 ? null : changed.root();
    groves[grove] = changed.size() == 0 && isBare(roots) ? null : roots;
    groveOwners[grove] = owner;
    size += changed.size() - oldSize;
  }

  private static boolean isBare(@Nullable Node[] roots) {
    for (int i = roots.length - 1; i >= 0; i--) {
      if (roots[i] != null) {
        return false;
      }
    }
    return true;
  }
}
