package io.quadrille.backend.memory.internal.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks inside trees. */
public final class Trees {
  private Trees() {}

  /** Checks the tree's shape, counts and order, and returns its tuples. */
  public static List<List<Integer>> checkedTuples(TupleTree tree) {
    List<List<Integer>> tuples = new ArrayList<>();
    check(tree, tree.root(), tuples);
    for (int i = 1; i < tuples.size(); i++) {
      assertTrue(compare(tuples.get(i - 1), tuples.get(i)) < 0, "tuples ascend");
    }
    return tuples;
  }

  /** Checks each tree of a forest, and returns all their tuples. */
  public static List<List<Integer>> checkedTuples(TupleForest forest) {
    List<List<Integer>> tuples = new ArrayList<>();
    trees(forest).forEach(tree -> tuples.addAll(checkedTuples(tree)));
    assertEquals(tuples.size(), forest.size(), "a forest knows its size");
    return tuples;
  }

  public static Set<Object> nodes(TupleForest forest) {
    Set<Object> nodes = Collections.newSetFromMap(new IdentityHashMap<>());
    trees(forest).forEach(tree -> collect(tree.root(), nodes));
    return nodes;
  }

  /** The nodes that the tree keeps alive, by identity. */
  public static Set<Object> nodes(TupleTree tree) {
    Set<Object> nodes = Collections.newSetFromMap(new IdentityHashMap<>());
    collect(tree.root(), nodes);
    return nodes;
  }

  static int compare(List<Integer> left, List<Integer> right) {
    for (int column = 0; column < Tuples.COLUMNS; column++) {
      int order = left.get(column).compareTo(right.get(column));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  static List<Integer> tuple(long head, long tail) {
    return List.of(Tuples.left(head), Tuples.right(head), Tuples.left(tail), Tuples.right(tail));
  }

  static long head(List<Integer> tuple) {
    return Tuples.pair(tuple.get(0), tuple.get(1));
  }

  static long tail(List<Integer> tuple) {
    return Tuples.pair(tuple.get(2), tuple.get(3));
  }

  private static Stream<TupleTree> trees(TupleForest forest) {
    return IntStream.iterate(forest.treeAfter(-1), tree -> tree >= 0, forest::treeAfter)
        .mapToObj(forest::tree);
  }

  /** Returns the node's height. */
  private static int check(TupleTree tree, Node node, List<List<Integer>> tuples) {
    int least = node != tree.root() ? tree.leastSize() : node instanceof Branch ? 2 : 0;
    assertTrue(node.size() >= least && node.size() <= tree.fanOut(), "a node's size is in bounds");
    int start = tuples.size();
    int height = 0;
    for (int i = 0; i < node.size(); i++) {
      List<Integer> first = tuple(node.head(i), node.tail(i));
      int at = tuples.size();
      if (node instanceof Branch branch) {
        int below = check(tree, branch.child(i), tuples);
        assertTrue(i == 0 || height == below + 1, "leaves lie at one depth");
        height = below + 1;
        assertEquals(tuples.get(at), first, "a branch knows each child's first tuple");
        assertEquals(at - start, branch.countBefore(i), "a branch knows each child's count");
      } else {
        tuples.add(first);
      }
    }
    assertEquals(tuples.size() - start, node.tupleCount(), "a node knows its count");
    assertEquals(
        tuples.subList(start, tuples.size()).stream().filter(tuple -> tuple.get(3) == 0).count(),
        node.tripleCount(),
        "a node knows its triples");
    return height;
  }

  private static void collect(Node node, Set<Object> nodes) {
    nodes.add(node);
    if (node instanceof Branch branch) {
      for (int i = 0; i < branch.size(); i++) {
        collect(branch.child(i), nodes);
      }
    }
  }
}
