package io.quadrille.query.internal.tree;

import io.quadrille.Cursor;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.query.internal.tree.Allowance.Charge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds the nodes that meet conditions.
 *
 * <p>Candidates are read a block at a time, and each block is sorted before it is tested. A search
 * thus stops early in a large store, and where one block holds all candidates, a cut takes the same
 * nodes on every backend.
 */
final class Search {
  /** Ends a block of long literals before it is full. */
  private static final long BLOCK_BYTES = 1 << 19;

  /** What the engine holds for each node that {@code unique} has passed. */
  private static final int SEEN_BYTES = 32;

  /** Keeps a traversal well within the engine's limit on steps. */
  private static final int EDGES_PER_TRAVERSAL = 16;

  /** Verdicts are forgotten once they take one part in so many of the memory budget. */
  private static final int VERDICTS_SHARE = 8;

  private final Reader reader;
  private final Allowance allowance;
  private final Neighbours neighbours;

  /** Without these, a node that many parents share would be tested anew on each way to it. */
  private final IdentityHashMap<Condition.Reaches, Map<Term, Boolean>> verdicts =
      new IdentityHashMap<>();

  private final Charge verdictsCharge;

  Search(Reader reader) {
    this.reader = reader;
    this.allowance = reader.allowance();
    this.neighbours = new Neighbours(reader, this);
    this.verdictsCharge = allowance.charge();
  }

  Neighbours neighbours() {
    return neighbours;
  }

  /** Hands over the nodes within the cut, at most a batch at a time. */
  void find(List<Condition> conditions, Cut cut, Consumer<List<Term>> found) {
    if (cut.count() == 0) {
      return;
    }
    Starts.Candidates candidates = Starts.of(reader, conditions, cut);
    Progress progress = new Progress(candidates.untested(), cut, found);
    try (Cursor<Term> nodes = reader.nodes(candidates.nodes());
        Charge seen = allowance.charge()) {
      while (progress.wanted() > 0 && nodes.hasNext()) {
        try (Charge held = allowance.charge()) {
          List<Term> block = readBlock(nodes, held);
          seen.add(conditions.isEmpty() ? 0 : (long) SEEN_BYTES * block.size());
          block.sort(cut.direct(allowance.termOrder()));
          progress.test(block);
        }
      }
    }
  }

  /** Those of a batch of distinct nodes that meet the conditions, in the same order. */
  List<Term> retain(List<Term> nodes, List<Condition> conditions) {
    List<Term> passing = new ArrayList<>(nodes);
    ofKind(conditions, Condition.Is.class).forEach(is -> passing.retainAll(is.terms()));
    for (List<Condition.Has> edges :
        Reader.batches(ofKind(conditions, Condition.Has.class), EDGES_PER_TRAVERSAL)) {
      passing.retainAll(passing.isEmpty() ? Set.of() : having(passing, edges));
    }
    for (Condition.Reaches reaches : ofKind(conditions, Condition.Reaches.class)) {
      passing.retainAll(reaching(passing, reaches));
    }
    return passing;
  }

  private static <T> List<T> ofKind(List<Condition> conditions, Class<T> kind) {
    return conditions.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private static List<Term> readBlock(Cursor<Term> nodes, Charge held) {
    List<Term> block = new ArrayList<>();
    while (block.size() < Reader.BATCH && held.held() < BLOCK_BYTES && nodes.hasNext()) {
      Term node = nodes.next();
      held.add(node);
      block.add(node);
    }
    return block;
  }

  private Set<Term> having(List<Term> nodes, List<Condition.Has> edges) {
    Traversal passing = reader.graph().v(nodes);
    for (Condition.Has has : edges) {
      passing = has.edge().require(passing, has.values()).unique();
    }
    // The limit spares the rest of a hub's edges once every node has passed.
    return new HashSet<>(reader.nodes(passing.limit(nodes.size())).toList());
  }

  private Set<Term> reaching(List<Term> nodes, Condition.Reaches reaches) {
    Map<Term, Boolean> known = verdicts.getOrDefault(reaches, Map.of());
    Set<Term> passing = new HashSet<>();
    List<Term> unknown = new ArrayList<>();
    for (Term node : nodes) {
      Boolean verdict = known.get(node);
      if (verdict == null) {
        unknown.add(node);
      } else if (verdict) {
        passing.add(node);
      }
    }
    try (Charge held = allowance.charge()) {
      passing.addAll(
          neighbours
              .of(unknown, reaches.edge(), reaches.conditions(), Cut.of(0, 1), held)
              .keySet());
    }
    unknown.forEach(node -> remember(reaches, node, passing.contains(node)));
    return passing;
  }

  private void remember(Condition.Reaches reaches, Term node, boolean verdict) {
    verdictsCharge.add(node);
    verdicts.computeIfAbsent(reaches, first -> new HashMap<>()).put(node, verdict);
    if (verdictsCharge.held() > allowance.options().memoryBudget() / VERDICTS_SHARE) {
      verdicts.clear();
      verdictsCharge.clear();
    }
  }

  /** How far one search has come. */
  private final class Progress {
    private final List<Condition> conditions;
    private final Cut cut;
    private final Consumer<List<Term>> found;
    private long tested;
    private long matched;

    Progress(List<Condition> conditions, Cut cut, Consumer<List<Term>> found) {
      this.conditions = conditions;
      this.cut = cut;
      this.found = found;
    }

    long wanted() {
      return cut.end() - matched;
    }

    /** Tests as many nodes as are still wanted, and more at once the more have failed. */
    void test(List<Term> block) {
      for (int from = 0; from < block.size() && wanted() > 0; ) {
        int size = (int) Math.min(block.size() - from, Math.max(wanted(), 4 * (tested - matched)));
        List<Term> passing = retain(block.subList(from, from + size), conditions);
        int end = (int) Math.min(passing.size(), wanted());
        int start = (int) Math.min(end, Math.max(0, cut.skip() - matched));
        from += size;
        tested += size;
        matched += end;
        if (start < end) {
          found.accept(passing.subList(start, end));
        }
      }
    }
  }
}
