package io.quadrille.backend.nosql.internal.store;

import io.quadrille.AbortedException;
import io.quadrille.Cursor;
import io.quadrille.backend.nosql.internal.protocol.State;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.record.Selection;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.ExternalSorter;
import io.quadrille.spi.support.Hash;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Counts the references of one state afresh from its quads, and compares its nodes with that. */
final class Audit {
  private final State state;
  private final Consumer<String> problems;
  private long nodesInUse;

  Audit(State state, Consumer<String> problems) {
    this.state = state;
    this.problems = problems;
  }

  void run() {
    try (ExternalSorter uses = new ExternalSorter()) {
      long quads =
          count(
              state.quads(Selection.ALL),
              batch -> {
                checkFoundByKey(batch);
                batch.forEach(quad -> quad.nodes().forEach(node -> uses.add(node.bytes())));
              });
      compare("quads", state.stats().quads(), quads);
      checkNodes(uses.sorted());
    }
    compare("nodes", state.stats().nodes(), nodesInUse);
    long live = count(state.nodes(), batch -> {});
    if (live > nodesInUse) {
      problems.accept((live - nodesInUse) + " nodes have references, and no quad uses them");
    }
  }

  /** A writer looks quads up by key, and would add one again that it did not find. */
  private void checkFoundByKey(List<QuadKey> quads) {
    Set<QuadKey> missing = new HashSet<>(quads);
    if (!missing.isEmpty()) {
      Selection exact = new Selection(Set.copyOf(Position.ALL), Set.copyOf(quads));
      count(state.quads(exact), found -> found.forEach(missing::remove));
    }
    missing.forEach(quad -> problems.accept("The quad " + quad + " is not found by its key"));
  }

  private void checkNodes(Iterator<byte[]> uses) {
    Map<Hash, Long> counted = new HashMap<>();
    while (uses.hasNext()) {
      Hash node = Hash.at(uses.next(), 0);
      if (counted.size() == RecordDriver.BATCH && !counted.containsKey(node)) {
        checkNodes(counted);
        counted.clear();
      }
      counted.merge(node, 1L, Long::sum);
    }
    checkNodes(counted);
  }

  private void checkNodes(Map<Hash, Long> counted) {
    nodesInUse += counted.size();
    Map<Hash, Long> stored = state.references(counted.keySet());
    Map<Hash, byte[]> terms = state.shortTerms(counted.keySet());
    counted.forEach(
        (node, uses) -> {
          long references = stored.getOrDefault(node, 0L);
          if (references != uses) {
            problems.accept(
                "The node %s has %d references, and quads use it %d times"
                    .formatted(node, references, uses));
          }
          byte[] term = terms.containsKey(node) ? terms.get(node) : state.longTerm(node);
          if (term == null) {
            problems.accept("The node " + node + " has no term");
          } else if (!Hash.ofBytes(term).equals(node)) {
            problems.accept("The node " + node + " has a term with another hash");
          }
        });
  }

  private void compare(String what, long total, long counted) {
    if (total != counted) {
      problems.accept("The horizon counts %d %s, and there are %d".formatted(total, what, counted));
    }
  }

  private static <T> long count(Cursor<List<T>> batches, Consumer<List<T>> action) {
    try (batches) {
      long count = 0;
      while (batches.hasNext()) {
        AbortedException.throwIfInterrupted();
        List<T> batch = batches.next();
        action.accept(batch);
        count += batch.size();
      }
      return count;
    }
  }
}
