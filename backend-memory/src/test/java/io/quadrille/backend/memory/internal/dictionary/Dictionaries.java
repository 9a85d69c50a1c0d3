package io.quadrille.backend.memory.internal.dictionary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.quadrille.Term;
import io.quadrille.backend.memory.internal.tree.Trees;
import io.quadrille.backend.memory.internal.tree.TupleTree;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Looks inside dictionaries. */
public final class Dictionaries {
  private Dictionaries() {}

  /** An empty dictionary with room for 4,095 terms. */
  public static Dictionary tiny() {
    return new Dictionary(TermTable.empty(1), TupleTree.empty(8), TermHash.KEYED);
  }

  public static Dictionary withoutHashes(Dictionary dictionary) {
    return new Dictionary(dictionary.table, TupleTree.empty(8), dictionary.hash);
  }

  /** Checks that the table and the hash tree agree, and returns the terms by id. */
  public static NavigableMap<Integer, Term> checkedTerms(Dictionary dictionary) {
    NavigableMap<Integer, Term> terms = new TreeMap<>();
    for (int id = dictionary.idAfter(0); id != 0; id = dictionary.idAfter(id)) {
      terms.put(id, dictionary.term(id));
      assertEquals(id, dictionary.find(terms.get(id)), "a term is found under its id");
    }
    assertEquals(
        List.copyOf(terms.keySet()),
        Trees.checkedTuples(dictionary.byHash).stream().map(t -> t.get(1)).sorted().toList(),
        "the hash tree holds each id once");
    for (TableNode node : tableNodes(dictionary)) {
      assertNotEquals(0, node.usedSlots(), "no empty node is kept");
    }
    return terms;
  }

  /** The nodes and pages that the dictionary keeps alive, by identity. */
  public static Set<Object> nodes(Dictionary dictionary) {
    Set<Object> nodes = Trees.nodes(dictionary.byHash);
    nodes.addAll(tableNodes(dictionary));
    return nodes;
  }

  /** The size of the arrays in the dictionary's pages. */
  public static long termBytes(Dictionary dictionary) {
    return tableNodes(dictionary).stream()
        .mapToLong(node -> node instanceof TermPage page ? page.retainedBytes() : 0)
        .sum();
  }

  private static List<TableNode> tableNodes(Dictionary dictionary) {
    List<TableNode> nodes = new ArrayList<>(List.of(dictionary.table.root()));
    for (int i = 0; i < nodes.size(); i++) {
      for (int slot = 0; slot < TableNode.SLOTS; slot++) {
        if (nodes.get(i) instanceof Directory directory && directory.child(slot) != null) {
          nodes.add(directory.child(slot));
        }
      }
    }
    return nodes;
  }
}
